/** A compiled grammar of compression rules (Gamallo, "Dependency Parsing with Compression Rules"). */
import { createHash } from "node:crypto";
import { basename } from "node:path";
import { DataError } from "@hondo/io";
import { engine, type Engine } from "@hondo/native-cky";
import { LogMark } from "@hondo/native-cky/rule-matcher";
import { withFeatures, withImpliedFeatures, type RuleStep, type Word } from "@hondo/sentence";
import { compile } from "./compiler.js";
import { statementsOfFile, statementsOfText } from "./sources.js";
import type { RuleSyntax, Statement } from "./syntax.js";

const MAX_WORDS = 1000;

/** An arc that a rule made. The root's has the head 0. */
export interface RuleArc {
  head: number;
  label: string;
  /** The weight is the rule's vote in the hybrid parser. An arc without one is a constraint. */
  weight?: number;
}

export interface RuleParse {
  /** The given words, or copies where a rule corrected them. They get no heads. */
  words: Word[];
  /** Each word has its arc, or undefined if no rule attached it. */
  arcs: (RuleArc | undefined)[];
  /** On request, the trace lists each rule that fired. */
  trace?: RuleStep[];
}

export interface Grammar {
  /** Each unknown tag or feature gets a warning, with its file, line and column. */
  readonly warnings: readonly string[];
  /** The same rules have the same digest, wherever their files are. */
  readonly digest: string;
  /** Each sentence is its tagged words. */
  parse(sentences: readonly (readonly Word[])[], options?: { trace?: boolean }): Promise<RuleParse[]>;
}

export interface GrammarOptions {
  backend?: Engine["name"];
  /** Files that are not UTF-8 are read in this encoding. */
  encoding?: string;
}

function applyCorrections(words: Word[], { operations }: RuleSyntax, head: number, dependent: number): void {
  for (const operation of operations) {
    if (operation.kind !== "correct") continue;
    const index = (operation.onDependent ? dependent : head) - 1;
    const word = words[index];
    const name = operation.attribute.value;
    const { value } = operation.value;
    if (name === "tag" || name === "lemma") words[index] = { ...word, [name === "tag" ? "upos" : name]: value };
    else if (/^\p{Lu}/u.test(name)) words[index] = { ...word, feats: withFeatures(word.feats, { [name]: value }) };
  }
}

function addToTrace(
  trace: RuleStep[],
  size: number,
  rule: RuleSyntax | undefined,
  head: number,
  dependent: number,
): void {
  const last = trace.at(-1);
  const remaining = last?.remaining ?? Array.from({ length: size }, (_, i) => i + 1);
  if (!rule) {
    if (last) last.remaining = remaining.filter((id) => id !== dependent);
    return;
  }
  const { value: label, file = "grammar", line } = rule.label;
  trace.push({ label, place: `${basename(file)}:${line}`, word: dependent, ...(rule.arrow && { head }), remaining });
}

/** What a grammar was compiled from. It is plain data, so another thread can compile it too. */
export interface GrammarSource {
  statements: readonly Statement[];
  file?: string;
}

const sources = new WeakMap<Grammar, GrammarSource>();

/** Gives undefined for a grammar that Hondo did not compile. */
export const sourceOfGrammar = (grammar: Grammar): GrammarSource | undefined => sources.get(grammar);

export function grammarOf(source: GrammarSource, chosen: Engine): Grammar {
  const { statements, file = "grammar" } = source;
  const { program, layout, rules, warnings } = compile(statements);
  const matcher = chosen.ruleMatcher(program);
  const grammar: Grammar = {
    warnings: rules.length > 0 ? warnings : [...warnings, `${file}: the grammar has no rules, so it attaches nothing.`],
    digest: createHash("sha256")
      .update(
        JSON.stringify(statements, (key, value: unknown) =>
          ["file", "line", "column"].includes(key) ? undefined : value,
        ),
      )
      .digest("hex"),
    async parse(sentences, { trace = false } = {}) {
      const long = sentences.findIndex(({ length }) => length > MAX_WORDS);
      if (long >= 0) throw new DataError(`sentence ${long + 1} has more than ${MAX_WORDS} words. Split it.`);
      const { lengths, rows } = layout.encode(sentences.map((words) => words.map(withImpliedFeatures)));
      const log = await matcher.match(lengths, rows);
      let at = 0;
      return sentences.map((given) => {
        const parse: RuleParse = { words: [...given], arcs: given.map(() => undefined), ...(trace && { trace: [] }) };
        for (; log[at] !== LogMark.end; at += 3) {
          const rule = log[at] === LogMark.removal ? undefined : rules[log[at]];
          const head = log[at + 1];
          const dependent = log[at + 2];
          if (parse.trace) addToTrace(parse.trace, given.length, rule, head, dependent);
          if (!rule) continue;
          const { arrow, label, weight } = rule;
          if (arrow ?? label.value === "root")
            parse.arcs[dependent - 1] = { head: arrow ? head : 0, label: label.value, weight };
          applyCorrections(parse.words, rule, head, dependent);
        }
        at += 3;
        return parse;
      });
    },
  };
  sources.set(grammar, source);
  return grammar;
}

/** `name` is a file, or the language of a grammar of Hondo's: es, pt, gl, fr or en. */
export async function loadGrammar(name: string, options: GrammarOptions = {}): Promise<Grammar> {
  return grammarOf({ statements: await statementsOfFile(name, options.encoding), file: name }, engine(options.backend));
}

/** `file` is what errors call the text by, and where the files that it includes are looked for. */
export async function compileGrammar(text: string, options: GrammarOptions & { file?: string } = {}): Promise<Grammar> {
  const { file, encoding, backend } = options;
  return grammarOf({ statements: await statementsOfText(text, file, encoding), file }, engine(backend));
}
