/** An input in portions that different threads can parse, with the results that it has as a whole. */
import {
  givenTokens,
  isMarked,
  isTable,
  LanguageWatch,
  rowsOf,
  WINDOW,
  windowsOf,
  type InputForm,
  type TableRow,
  type Window,
} from "@hondo/text/internal";
import { readLines, readText, type Line, type Sentence, type Source } from "@hondo/treebank";
import { nextTurn, type Warning } from "@hondo/treebank/internal";
import type { StreamOptions } from "../options.js";
import { inRow } from "../running/documents.js";
import { STEPS, type Parser } from "../running/parser.js";

export interface Portion {
  input: InputForm;
  file?: string;
  /** The start of an input is watched for its language. */
  isFirst: boolean;
  items: (Window | Line | TableRow)[];
}

/** A reader of markup leads each sentence back to its place, so it needs them all. */
export const isPortioned = (input: InputForm): boolean => !isMarked(input);

/** A short line counts for this many characters. */
const LEAST_SIZE = 20;

/** Groups of about a window's size. A group goes sooner if the input pauses, or fails. */
async function* grouped<T extends { text: string }>(items: AsyncGenerator<T>): AsyncGenerator<T[]> {
  const group: T[] = [];
  let size = 0;
  let pause: Promise<void> | undefined;
  const take = (): T[] => {
    [size, pause] = [0, undefined];
    return group.splice(0);
  };
  try {
    for (;;) {
      const coming = items.next();
      if (pause && (await Promise.race([coming, pause])) === undefined) yield take();
      const next = await coming;
      if (next.done) break;
      group.push(next.value);
      pause ??= new Promise(nextTurn);
      if ((size += LEAST_SIZE + next.value.text.length) >= WINDOW) yield take();
    }
  } catch (error) {
    if (group.length > 0) yield take();
    throw error;
  }
  if (group.length > 0) yield take();
}

/** Yields what `start` makes of each portion. In running text the next waits until this one says how much it has used. */
export async function* portionsOf<T extends { segmented: Promise<{ used: number }> }>(
  source: Source,
  options: StreamOptions & { input: InputForm },
  start: (portion: Portion) => Promise<T>,
): AsyncGenerator<T> {
  const { input, file } = options;
  let count = 0;
  const startWith = (items: Portion["items"]): Promise<T> => start({ input, file, isFirst: count++ === 0, items });
  if (input !== "text") {
    const items = isTable(input) ? rowsOf(source, input, options) : readLines(source, options);
    for await (const group of grouped<Line | TableRow>(items)) yield await startWith(group);
    return;
  }
  async function work(window: Window): Promise<{ started: T; used: number }> {
    const started = await startWith([window]);
    return { started, used: (await started.segmented).used };
  }
  for await (const { started } of windowsOf(readText(source, options), { offset: 0, line: 1 }, work)) yield started;
}

export interface Segmented {
  sentences: { words: number; parse: () => Promise<Sentence> }[];
  warnings: Warning[];
  /** Of a window's characters. */
  used: number;
  /** What stopped it after those sentences. */
  error?: Error;
}

interface Split {
  sentences: Sentence[];
  warnings: Warning[];
  used?: number;
  row?: TableRow;
}

export async function segment(parser: Parser, { input, file, isFirst, items }: Portion): Promise<Segmented> {
  const steps = STEPS.get(parser);
  if (!steps) throw new TypeError("only the parser of one model takes portions");
  const { segmenter, annotate } = steps;
  const [caller, watch] = [{ isPassing: true }, isFirst ? new LanguageWatch(parser.language) : undefined];
  const found: Segmented = { sentences: [], warnings: [], used: 0 };

  async function split(item: Portion["items"][number]): Promise<Split> {
    const [sentences, warnings]: [Sentence[], Warning[]] = [[], []];
    const warn = (warning: Warning): void => void warnings.push(warning);
    if ("isLast" in item) return { warnings, ...(await segmenter.splitWindow(item, false, warn)) };
    if ("record" in item) {
      for await (const group of segmenter.split([item.text], { offset: 0, line: 1 }, false, warn))
        sentences.push(...group);
      return { sentences, warnings: warnings.map((warning) => ({ ...warning, line: item.line })), row: item };
    }
    if (input === "tokens") return { sentences: givenTokens(item, file), warnings };
    for await (const group of segmenter.split([item.text], item, true, warn)) sentences.push(...group);
    return { sentences, warnings };
  }

  for (const result of await Promise.allSettled(items.map(split))) {
    if (result.status === "rejected") return { ...found, error: result.reason as Error };
    const { sentences, warnings, row, used = 0 } = result.value;
    found.used = used;
    found.warnings.push(...warnings);
    const message = watch && (await watch.warningFor(sentences));
    if (message) found.warnings.push({ message, offset: 0, line: row?.line ?? 1 });
    for (const sentence of sentences) {
      const parse = (): Promise<Sentence> => annotate(sentence, caller);
      found.sentences.push({
        words: sentence.words.length,
        parse: row ? async () => inRow(await parse(), row) : parse,
      });
    }
  }
  return found;
}
