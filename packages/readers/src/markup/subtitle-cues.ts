/** Cuts SubRip and WebVTT subtitles into cues. It takes the stray blank lines and missing numbers that players take. */
import type { Line } from "@hondo/io";
import { MarkupError } from "./pieces.js";

/** No real cue has more lines. A longer one is split, so that the file still streams. */
const MAX_LINES = 100;

const TIME = String.raw`((?:\d+:)?\d\d?:\d\d?(?:[,.]\d{1,3})?)`;
const TIMES = new RegExp(String.raw`^\s*${TIME}\s*-->\s*${TIME}(?:\s|$)`);
const NUMBER = /^\s*\d+\s*$/;

/** Its times are in seconds. */
export interface WrittenCue {
  startTime: number;
  endTime: number;
  lines: Line[];
}

function secondsOf(time: string): number {
  const seconds = time.split(":").reduce((total, part) => total * 60 + Number(part.replace(",", ".")), 0);
  return Math.round(seconds * 1000) / 1000;
}

export class CueCutter {
  /** The finished cues, for the caller to take. */
  readonly cues: WrittenCue[] = [];
  private cue?: WrittenCue;
  /** A line of spaces belongs to its cue, but some people also separate cues with one. */
  private state: "between" | "after spaces" | "cue" | "note" = "between";
  /** A line is held back while it may be the next cue's name, which only the line after it shows. */
  private held?: Line;

  constructor(private readonly isVtt: boolean) {}

  add(line: Line): void {
    const { text } = line;
    const times = TIMES.exec(text);
    if (times) {
      if (this.cue) this.cues.push(this.cue);
      this.cue = { startTime: secondsOf(times[1]), endTime: secondsOf(times[2]), lines: [] };
      this.state = "cue";
      this.held = undefined;
      return;
    }
    if (/^\s*\d+:\d[\d:,. ]*-+>/.test(text) && this.state !== "note") throw this.fault(line);
    this.release(line);
    const isInCue = this.state === "cue" || this.state === "after spaces";
    if (text.trim() === "") this.state = isInCue && text !== "" ? "after spaces" : "between";
    else if (this.state === "note") return;
    else if (this.state !== "cue" && this.opensNote(text)) this.state = "note";
    else if (this.state !== "cue" || NUMBER.test(text)) this.held = line;
    else this.addSpeech(line);
  }

  end(): void {
    this.release();
    if (this.cue) this.cues.push(this.cue);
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
  private release(next?: Line): void {
    const { held, cue } = this;
    if (!held) return;
    // Players show the text after a stray blank line of SubRip. In WebVTT, an editor may have trimmed a first line of spaces.
    const followsBlank = cue && (!this.isVtt || cue.lines.length === 0) && !NUMBER.test(held.text);
    if (this.state === "between" && !followsBlank) throw this.fault(next?.text.trim() && cue ? next : held);
    this.held = undefined;
    this.state = "cue";
    this.addSpeech(held);
  }

  private addSpeech(line: Line): void {
    if (this.cue?.lines.length === MAX_LINES) this.cues.push({ ...this.cue, lines: this.cue.lines.splice(0) });
    this.cue?.lines.push(line);
  }
}
