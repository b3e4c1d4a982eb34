/** The speech of SubRip and WebVTT subtitles. A sentence may run over several, unless the speaker changes. */
import { readLines, type Line } from "@hondo/treebank";
import { decodeHTML } from "entities/decode";
import { gapAt, MarkupError, pieceAt, type Piece, type ProseReader } from "./pieces.js";

/** Seconds of silence that no sentence runs over. */
const LONG_PAUSE = 10;

const TIME = String.raw`((?:\d+:)?\d\d?:\d\d?(?:[,.]\d{1,3})?)`;
const TIMES = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}(?:\s|$)`);
/** Tags, the codes of SubStation Alpha, character references, and the notes that frame a song. */
const MARKUP = /<rt>[^<]{0,200}<\/rt>|<\/?[a-z\d][^<>]{0,200}>|\{\\[^{}]{0,200}\}|&#?\w{1,31};|[♪♫]/gi;
const SPEAKER_DASH = /^(?:<[^<>]{0,200}>|\{\\[^{}]{0,200}\}){0,4}\s*[-–—](?![\d-])\s*/;
/** A line such as "[música]" is no part of the speech around it. */
const SOUND = /^\s*\[[^[\]]*\]\s*$/;

const secondsOf = (time: string): number =>
  time.split(":").reduce((total, part) => total * 60 + Number(part.replace(",", ".")), 0);

class Cues {
  readonly pieces: Piece[] = [];
  private state: "between" | "cue" | "note" = "between";
  /** A line that may be the next cue's name, as the line after it will show. */
  private held?: Line;
  private lastEnd = 0;
  private voice?: string;
  private isFirst = true;

  constructor(private readonly isVtt: boolean) {}

  add(line: Line): void {
    const { text, offset } = line;
    const times = TIMES.exec(text);
    if (times) {
      if (secondsOf(times[1]) - this.lastEnd >= LONG_PAUSE) this.pieces.push(gapAt("\n\n", offset));
      [this.state, this.held, this.lastEnd, this.isFirst] = ["cue", undefined, secondsOf(times[2]), false];
      return;
    }
    if (/^\s*\d+:\d[\d:,. ]*-+>/.test(text) && this.state !== "note") throw this.fault(line);
    this.release(line);
    if (text.trim() === "") this.state = "between";
    else if (this.state === "between" && this.opensNote(text)) this.state = "note";
    else if (this.state === "between" || (this.state === "cue" && /^\s*\d+\s*$/.test(text))) this.held = line;
    else if (this.state === "cue") this.addSpeech(line);
  }

  private opensNote(text: string): boolean {
    if (text.startsWith("WEBVTT")) return true;
    return this.isVtt && /^(?:NOTE|STYLE|REGION)(?:\s|$)/.test(text);
  }

  private fault({ offset }: Line): MarkupError {
    const example = this.isVtt ? "00:01.000 --> 00:03.500" : "00:00:01,000 --> 00:00:03,500";
    return new MarkupError(`expected the times of a subtitle, as in ${example}.`, offset);
  }

  /** No times follow the held line, so it is speech, or else the file is at fault. */
  release(next?: Line): void {
    const { held } = this;
    if (!held) return;
    // Players show the text after a stray blank line of SubRip.
    const goesOn = this.state === "cue" || (!this.isVtt && !this.isFirst && !/^\s*\d+\s*$/.test(held.text));
    if (!goesOn) throw this.fault(next?.text.trim() && !this.isFirst ? next : held);
    [this.held, this.state] = [undefined, "cue"];
    this.addSpeech(held);
  }

  private addSpeech({ text, offset }: Line): void {
    const { pieces } = this;
    const voice = /<v[ .][^<>]{0,200}>/.exec(text)?.[0] ?? this.voice;
    const isSound = SOUND.test(text);
    let at = SPEAKER_DASH.exec(text)?.[0].length ?? 0;
    pieces.push(gapAt(at > 0 || isSound || voice !== this.voice ? "\n\n" : " ", offset));
    this.voice = voice;
    for (const { 0: markup, index } of text.matchAll(MARKUP)) {
      if (index < at) continue;
      pieces.push(pieceAt(text.slice(at, index), offset + at));
      if (markup.startsWith("&")) pieces.push({ ...pieceAt(markup, offset + index), text: decodeHTML(markup) });
      else if (/^<br/i.test(markup)) pieces.push(gapAt(" ", offset + index));
      at = index + markup.length;
    }
    pieces.push(pieceAt(text.slice(at), offset + at));
    if (isSound) pieces.push(gapAt("\n\n", offset + text.length));
  }
}

const readerOf = (isVtt: boolean): ProseReader =>
  async function* (chunks) {
    const cues = new Cues(isVtt);
    for await (const line of readLines(chunks)) {
      cues.add(line);
      if (cues.pieces.length > 0) yield cues.pieces.splice(0);
    }
    cues.release();
    yield cues.pieces;
  };

export const [readSrt, readVtt] = [false, true].map(readerOf);
