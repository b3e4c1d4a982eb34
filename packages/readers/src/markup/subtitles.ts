/** The speech of SubRip and WebVTT subtitles. A sentence may run over several, unless the speaker changes. */
import { readLines, type Line } from "@hondo/io";
import { decodeHTML } from "entities/decode";
import { gapAt, type Cue, type Piece, type ProseReader } from "./pieces.js";
import { resolvedPieces } from "./references.js";
import { CueCutter, type WrittenCue } from "./subtitle-cues.js";

/** No sentence runs over a silence of this many seconds. */
const LONG_PAUSE = 10;
/** A viewer does not notice a gap between two cues, or a cue, of this many seconds. */
const INSTANT = 0.1;

const CLASSES = String.raw`(?:\.[^\s<>]{0,200})?`;
const TIMESTAMP = String.raw`<(?:\d+:)?\d\d:\d\d[.,]\d{3}>`;
/** Only the formats' own tags are markup, so "2 <3 y 5 > 4" is speech. */
const TAG = [
  String.raw`<rt${CLASSES}>[^<]{0,200}(?:</rt>)?`,
  String.raw`</?(?:[ibusc]|em|strong|ruby|rt|v|lang|font|span)${CLASSES} ?>`,
  String.raw`<v${CLASSES}[ \t]([^<>]{0,200})>`,
  String.raw`<lang${CLASSES}[ \t][\w-]{1,40}>`,
  String.raw`<(?:font|span|[ibu]) [\w -]{1,40}=[^<>]{0,200}>`,
  String.raw`<br ?/?>`,
  TIMESTAMP,
  // SubStation Alpha writes its codes in braces.
  String.raw`\{\\[^{}]{0,200}\}`,
].join("|");
/** Markup is the tags, and the musical notes that frame a song. */
const MARKUP = new RegExp(`${TAG}|[♪♫]`, "gi");
const TIMED = new RegExp(TIMESTAMP);
/** A dash, or the arrows of television's captions. */
const NEW_SPEAKER = /^\s*(?:[-–—](?![\d-])|>>+|(?:&gt;){2,})\s*/;
/** A name in capitals, as in "DR. RUIZ: Pase." */
const SPEAKER_NAME = /^\s*(\p{Lu}[\p{Lu}.'’-]{1,20}(?: [\p{Lu}\d.'’-]{1,20}){0,2}):(?:\s+|$)/u;
/** A line such as "[música]" is no part of the speech around it. */
const SOUND = /^\s*\[[^[\]]*\]\s*$/;

const shownText = ({ text }: Line): string => text.replace(MARKUP, "").replace(/\s+/g, " ").trim();

class Speech {
  readonly pieces: Piece[] = [];
  private last?: WrittenCue & { shown: string[] };
  private isRolling = false;
  /** The last speaker that was named. */
  private lastSpeaker?: string;
  private cue: Cue = {};
  /** Whether a tag in this line has named the speaker. */
  private hasVoiceTag = false;
  private lineEnd = 0;

  add(written: WrittenCue): void {
    const { startTime, endTime, lines } = written;
    const shown = lines.map(shownText);
    const repeated = this.repeatedLines(written, shown);
    const isAfterPause = startTime - (this.last?.endTime ?? 0) >= LONG_PAUSE;
    if (isAfterPause) this.pieces.push(gapAt("\n\n", lines.at(0)?.offset ?? this.lineEnd));
    this.isRolling = repeated > 0;
    this.last = { ...written, shown };
    this.cue = { startTime, endTime, ...(repeated > 0 && this.cue.speaker && { speaker: this.cue.speaker }) };
    for (let i = repeated; i < lines.length; i++) this.addLine(lines[i], shown[i]);
  }

  /** Rolling captions show the last lines again, above the new one. A cue that only repeats may also be speech that does. */
  private repeatedLines({ startTime, endTime, lines }: WrittenCue, shown: readonly string[]): number {
    const { last } = this;
    if (!last || startTime <= last.startTime) return 0;
    // A line whose words have new times of their own is being said now.
    const firstTimed = lines.findIndex(({ text }) => TIMED.test(text) && !last.lines.some((old) => old.text === text));
    const isAtOnce = startTime - last.endTime <= INSTANT;
    if (!isAtOnce && !this.isRolling && firstTimed < 0) return 0;
    const isBetweenLines = this.isRolling && last.endTime - last.startTime > INSTANT;
    const mayRepeatAll = isAtOnce && (isBetweenLines || endTime - startTime < INSTANT);
    const most = Math.min(last.shown.length, firstTimed < 0 ? shown.length - Number(!mayRepeatAll) : firstTimed);
    for (let count = most; count > 0; count--)
      if (last.shown.slice(-count).every((line, i) => line === shown[i])) return count;
    return 0;
  }

  private changeSpeaker(speaker: string | undefined, at: number): void {
    const { startTime, endTime } = this.cue;
    if (speaker === undefined || speaker !== this.lastSpeaker) this.pieces.push(gapAt("\n\n", at));
    this.lastSpeaker = speaker;
    this.cue = { startTime, endTime, ...(speaker && { speaker }) };
  }

  /** The length of the marks and the name with which a line's speech starts. */
  private takeSpeaker(text: string, offset: number, shown: string): number {
    const mark = NEW_SPEAKER.exec(text)?.[0] ?? "";
    const name = SPEAKER_NAME.exec(text.slice(mark.length));
    // In captions that are all in capitals, only a mark shows that the words before a colon are a name.
    const isName = name && (mark !== "" || /\p{Ll}|\p{Lo}|:$/u.test(shown));
    if (isName) this.changeSpeaker(name[1], offset);
    else if (mark !== "" && this.hasVoiceTag) this.pieces.push(gapAt("\n\n", offset));
    else if (mark !== "") this.changeSpeaker(undefined, offset);
    return mark.length + (isName ? name[0].length : 0);
  }

  private addLine({ text, offset }: Line, shown: string): void {
    const { pieces } = this;
    const isSound = SOUND.test(shown);
    let hasBegun = false;
    let at = 0;
    const addUpTo = (end: number): void => {
      if (!hasBegun && text.slice(at, end).trim() !== "") {
        at += this.takeSpeaker(text.slice(at, end), offset + at, shown);
        hasBegun = true;
      }
      for (const piece of resolvedPieces(text.slice(at, end), offset + at)) pieces.push({ ...piece, cue: this.cue });
    };
    this.hasVoiceTag = false;
    pieces.push(gapAt(isSound ? "\n\n" : " ", offset));
    for (const match of text.matchAll(MARKUP)) {
      const { 0: markup, index } = match;
      const voice = match.at(1);
      addUpTo(index);
      at = index + markup.length;
      if (/^<br/i.test(markup)) pieces.push(gapAt(" ", offset + index));
      if (voice === undefined) continue;
      this.changeSpeaker(decodeHTML(voice).replace(/\s+/g, " ").trim(), offset + index);
      this.hasVoiceTag = true;
    }
    addUpTo(text.length);
    this.lineEnd = offset + text.length;
    if (isSound) pieces.push(gapAt("\n\n", this.lineEnd));
  }
}

const readerOf = (isVtt: boolean): ProseReader =>
  async function* (chunks) {
    const cutter = new CueCutter(isVtt);
    const speech = new Speech();
    function taken(): Piece[] {
      for (const cue of cutter.cues.splice(0)) speech.add(cue);
      return speech.pieces.splice(0);
    }
    for await (const line of readLines(chunks)) {
      cutter.add(line);
      if (cutter.cues.length > 0) yield taken();
    }
    cutter.end();
    yield taken();
  };

export const readSrt = readerOf(false);
export const readVtt = readerOf(true);
