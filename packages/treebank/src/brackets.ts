/**
 * HPSG trees as labelled brackets: `(spec_head (n-x) (v-sna0-x Llegué))`.
 * A leaf is its supertag and its tokens joined by `_`; a null subject has no tokens.
 */
import { DataError, readLines, type ReadOptions, type Source } from "@hondo/io";
import { isLeaf, isRule, MAX_DEPTH, RULES, sentenceOf, type HpsgNode, type Sentence } from "@hondo/sentence";

export function escape(text: string): string {
  if (!/[\\_()\s]|-[LR]RB-/.test(text)) return text;
  return text
    .replace(/[\\_]|-(?=[LR]RB-)/g, "\\$&")
    .replace(/\s/g, "\\s")
    .replaceAll("(", "-LRB-")
    .replaceAll(")", "-RRB-");
}

function tokensOf(terminal: string): string[] {
  const named: Record<string, string | undefined> = { "-LRB-": "(", "-RRB-": ")", "\\s": " " };
  const tokens = terminal.match(/(?:\\.|[^_])+/g) ?? [terminal];
  return tokens.map((token) => token.replace(/\\.|-[LR]RB-/g, (code) => named[code] ?? code[1]));
}

/** Writes the tree on one line. */
export function formatBrackets(sentence: Sentence): string {
  if (!sentence.hpsg) throw new DataError(`brackets need an HPSG tree, and "${sentence.text.slice(0, 40)}" has none.`);
  const spelling: (string | undefined)[] = [];
  for (const token of sentence.tokens) spelling[token.words[0]] = escape(token.plain ?? token.text);
  const write = (node: HpsgNode): string => {
    if (!isLeaf(node)) return `(${node.rule} ${write(node.children[0])} ${write(node.children[1])})`;
    const terminal = node.words.flatMap((id) => spelling[id] ?? []).join("_");
    return terminal === "" ? `(${node.supertag})` : `(${node.supertag} ${terminal})`;
  };
  return `${write(sentence.hpsg)}\n`;
}

interface OpenBracket {
  line: number;
  label?: string;
  terminal?: string;
  children: HpsgNode[];
}

/** A tree may take several lines. Each token becomes one word. */
export async function* readBrackets(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  const stack: OpenBracket[] = [];
  let tokens: { text: string }[] = [];
  const error = (reason: string, line: number): DataError => new DataError(reason, { ...options, line });
  const close = ({ label, terminal, children, line }: OpenBracket): HpsgNode => {
    if (label === undefined) throw error("a bracket has no label.", line);
    if (isRule(label)) {
      if (children.length !== 2 || terminal !== undefined)
        throw error(`${label} needs two bracketed daughters and nothing else.`, line);
      return { rule: label, children: [children[0], children[1]] };
    }
    if (children.length > 0) throw error(`"${label}" is no rule. The rules are ${RULES.join(", ")}.`, line);
    const words = terminal === undefined ? [] : tokensOf(terminal).map((text) => tokens.push({ text }));
    return { words, supertag: label };
  };

  for await (const { text, line } of readLines(source, options)) {
    for (const [item] of text.matchAll(/[()]|[^\s()]+/g)) {
      const top = stack.at(-1);
      if (item === "(") {
        if (stack.push({ line, children: [] }) > MAX_DEPTH)
          throw error(`the tree is nested more than ${MAX_DEPTH} deep.`, line);
      } else if (!top) {
        throw error(`found "${item}" outside any tree.`, line);
      } else if (item !== ")") {
        if (top.terminal !== undefined)
          throw error(`a leaf has a second word, "${item}". Join its tokens with _.`, line);
        top[top.label === undefined ? "label" : "terminal"] = item;
      } else {
        stack.pop();
        const node = close(top);
        stack.at(-1)?.children.push(node);
        if (stack.length > 0) continue;
        if (tokens.length === 0) throw error("the tree has no words.", line);
        yield { ...sentenceOf(tokens), hpsg: node };
        tokens = [];
      }
    }
  }
  if (stack.length > 0) throw error("the tree that starts here is never closed.", stack[0].line);
}
