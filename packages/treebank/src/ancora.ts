/** AnCora's constituency XML: an `article` of `sentence` elements, whose words are the elements with a `wd`. */
import { DataError, readText, type ReadOptions, type Source } from "@hondo/io";
import { MAX_DEPTH } from "@hondo/sentence";

export interface AncoraNode {
  name: string;
  attributes: Record<string, string | undefined>;
  children: AncoraNode[];
  /** Where the element opens in its file. */
  line: number;
}

/** Yields each `sentence` element as soon as it closes, and likewise any word that stands outside a sentence. */
export async function* readAncora(source: Source, options: ReadOptions = {}): AsyncGenerator<AncoraNode> {
  const { SaxesParser } = await import("saxes");
  const parser = new SaxesParser();
  const stack: AncoraNode[] = [];
  const finished: AncoraNode[] = [];
  let root: string | undefined;
  const refuse = (reason: string): never => {
    throw new DataError(reason, { ...options, line: parser.line });
  };
  parser.on("error", (error) => refuse(`malformed XML: ${error.message.replace(/^\d+:\d+: /, "")}`));
  parser.on("opentag", ({ name, attributes }) => {
    root ??= name;
    if (root !== "article") refuse(`expected an AnCora <article>, found <${root}>.`);
    if (stack.length === 0 && name !== "sentence" && !("wd" in attributes)) return;
    const node: AncoraNode = { name, attributes, children: [], line: parser.line };
    stack.at(-1)?.children.push(node);
    if (stack.push(node) > MAX_DEPTH / 4) refuse(`the sentence is nested more than ${MAX_DEPTH / 4} deep.`);
  });
  parser.on("closetag", () => {
    const node = stack.pop();
    if (node && stack.length === 0) finished.push(node);
  });
  for await (const chunk of readText(source, options)) {
    parser.write(chunk);
    yield* finished.splice(0);
  }
  parser.close();
}
