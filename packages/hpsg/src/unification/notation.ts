/**
 * Reads feature structures as the thesis draws them: `[phrase HEAD #1 VAL [COMP <#2=[HEAD n] | #3>]]`.
 * Features are in capitals and types in lower case or quotes. `#1` marks a shared value, and `<>` is a list.
 */
import { DataError } from "@hondo/io";
import { MAX_DEPTH } from "@hondo/sentence";
import { atom, list, type FeatureStructure } from "./feature-structure.js";

const TOKEN = /"[^"]*"|#?[\p{L}\p{N}_+-]+|\S/gu;
const FEATURE = /^\p{Lu}/u;
const TYPE = /^(?:".*"$|[\p{Ll}\p{N}+-])/su;

class NotationReader {
  private readonly tokens: RegExpExecArray[];
  private readonly shared = new Map<string, FeatureStructure>();
  private readonly defined = new Set<string>();
  private at = 0;

  constructor(private readonly text: string) {
    this.tokens = [...text.matchAll(TOKEN)];
  }

  whole(): FeatureStructure {
    const structure = this.value(0);
    if (this.at < this.tokens.length) throw this.error("the end");
    return structure;
  }

  private value(depth: number): FeatureStructure {
    if (depth > MAX_DEPTH) throw this.error(`nesting of at most ${MAX_DEPTH} levels`);
    const tag = this.take(/^#./);
    if (tag === undefined) return this.untagged(depth);
    const structure = this.shared.get(tag) ?? { features: {} };
    this.shared.set(tag, structure);
    if (this.tokens.at(this.at)?.[0] !== "=") return structure;
    if (this.defined.has(tag)) throw this.error(`no second value for ${tag}`);
    this.defined.add(tag);
    this.at++;
    return Object.assign(structure, this.untagged(depth));
  }

  private untagged(depth: number): FeatureStructure {
    if (this.take(/^\[$/)) return this.matrix(depth + 1);
    if (this.take(/^<$/)) return this.list(depth + 1);
    const type = this.type();
    if (type === undefined) throw this.error("a value");
    return atom(type);
  }

  private matrix(depth: number): FeatureStructure {
    const type = this.type();
    const features: FeatureStructure["features"] = {};
    while (!this.take(/^\]$/)) {
      if (Object.hasOwn(features, this.tokens.at(this.at)?.[0] ?? "")) throw this.error("each feature once");
      const feature = this.take(FEATURE);
      if (feature === undefined) throw this.error("a feature in capitals, or ]");
      features[feature] = this.value(depth);
    }
    return type === undefined ? { features } : { type, features };
  }

  private list(depth: number): FeatureStructure {
    if (this.take(/^>$/)) return list([]);
    const items = [this.value(depth)];
    while (this.take(/^,$/)) items.push(this.value(depth));
    const rest = this.take(/^\|$/) ? this.value(depth) : undefined;
    if (!this.take(/^>$/)) throw this.error("a comma, | or >");
    return list(items, rest);
  }

  private type(): string | undefined {
    return this.take(TYPE)?.replace(/^"|"$/g, "");
  }

  private take(pattern: RegExp): string | undefined {
    const token = this.tokens.at(this.at)?.[0];
    return token !== undefined && pattern.test(token) ? this.tokens[this.at++][0] : undefined;
  }

  private error(expected: string): DataError {
    const token = this.tokens.at(this.at);
    const lines = this.text.slice(0, token?.index).split("\n");
    return new DataError(
      `column ${lines[lines.length - 1].length + 1}: expected ${expected}, found ${token ? `"${token[0]}"` : "the end"}.`,
      { line: lines.length },
    );
  }
}

export function parseFeatureStructure(text: string): FeatureStructure {
  return new NotationReader(text).whole();
}
