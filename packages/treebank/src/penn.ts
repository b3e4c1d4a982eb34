/** Phrase structure in the bracketing of the Penn Treebank, as its .mrg files have it. */
import { DataError, readLines, type ReadOptions, type Source } from "@hondo/io";
import { sentenceOf, type Sentence } from "@hondo/sentence";

/** A phrase, or a word under its tag. `functions` has what follows the label's hyphens, without indices. */
export interface PennNode {
  label: string;
  functions: string[];
  children: PennNode[];
  word?: number;
}

/** The words have their tags in `xpos`. Traces, and phrases that hold nothing else, are gone. */
export interface PennTree {
  sentence: Sentence;
  root: PennNode;
}

const MAX_NESTING = 1000;
const ESCAPES: Record<string, string | undefined> = { LRB: "(", RRB: ")", LSB: "[", RSB: "]", LCB: "{", RCB: "}" };

interface OpenBracket {
  line: number;
  column: number;
  label?: string;
  terminal?: string;
  children: PennNode[];
  hasBrackets: boolean;
}

const unescaped = (text: string): string =>
  text.replace(/-([LR][RSC]B)-/g, (_, name: string) => ESCAPES[name] ?? "").replace(/\\([/*])/g, "$1");

export async function* readPenn(source: Source, options: ReadOptions = {}): AsyncGenerator<PennTree> {
  const stack: OpenBracket[] = [];
  let tagged: { text: string; tag: string }[] = [];
  const error = (reason: string, { line, column }: Pick<OpenBracket, "line" | "column">): DataError =>
    new DataError(reason, { ...options, line, column });

  const close = (open: OpenBracket): PennNode | undefined => {
    const { label = "", terminal, children, hasBrackets } = open;
    if (terminal === undefined && !hasBrackets)
      throw error(`the bracket${label && ` ${label}`} is empty. A word reads like (NN dog).`, open);
    if (terminal !== undefined)
      return label === "-NONE-"
        ? undefined
        : { label, functions: [], children, word: tagged.push({ text: unescaped(terminal), tag: label }) };
    const [base, ...rest] = label.split(/[-=|]/);
    return children.length > 0
      ? { label: base, functions: rest.filter((part) => /^\D/.test(part)), children }
      : undefined;
  };

  for await (const { text, line } of readLines(source, options)) {
    // The first release of the treebank opens each file with a notice in such lines.
    if (stack.length === 0 && text.startsWith("*x*")) continue;
    for (const { 0: item, index } of text.matchAll(/[()]|[^\s()]+/g)) {
      const place = { line, column: index + 1 };
      const top = stack.at(-1);
      if (item === "(") {
        if (top?.terminal !== undefined)
          throw error(`a bracket opens after the word "${top.terminal}". Is a ) missing before it?`, place);
        if (top) top.hasBrackets = true;
        if (stack.push({ ...place, children: [], hasBrackets: false }) > MAX_NESTING)
          throw error(`the tree is nested more than ${MAX_NESTING} deep.`, place);
      } else if (!top) {
        throw error(item === ")" ? "this ) closes no bracket." : `found "${item}" outside any tree.`, place);
      } else if (item !== ")") {
        if (top.terminal !== undefined || top.hasBrackets)
          throw error(`the word "${item}" has no tag of its own. A word reads like (NN dog).`, place);
        top[top.label === undefined ? "label" : "terminal"] = item;
      } else {
        stack.pop();
        if (stack.length > 0 && /^(?:|TOP|ROOT)$/.test(top.label ?? "") && stack[stack.length - 1].children.length > 0)
          throw error(`the tree that starts here is not closed where the next starts, at line ${top.line}.`, stack[0]);
        const node = close(top);
        if (node) stack.at(-1)?.children.push(node);
        if (stack.length > 0) continue;
        if (!node) throw error("the tree has no words.", top);
        const sentence = sentenceOf(tagged);
        sentence.words.forEach((word, i) => (word.xpos = tagged[i].tag));
        yield { sentence, root: node };
        tagged = [];
      }
    }
  }
  const missing = `${stack.length} closing bracket${stack.length > 1 ? "s" : ""}`;
  if (stack.length > 0) throw error(`the tree that starts here lacks ${missing}.`, stack[0]);
}
