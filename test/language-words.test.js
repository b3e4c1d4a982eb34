/** No shared code names a word of one language: such words belong in that language's folder. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LANGUAGE_CODES, languageOf } from "@hondo/languages";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support.js";

/** A folder or a file may keep its words if it is named for a language, a treebank or the taggers' tag sets. */
const OWN_NAME = new RegExp(
  `/(?:${LANGUAGE_CODES.join("|")})/|[/-](?:spanish|portuguese|english|chinese|ancora|penn|tagsets)[/.-]`,
);
/** These list letters and no words: their widths in a font, those that a wrongly decoded text shows, and files' signatures. */
const LETTER_TABLES = ["render/src/svg/figure.ts", "io/src/encodings.ts", "io/src/bytes.ts"];

/** In code these are labels, flags, domains or parts of formats. They count only when compared with a word. */
const ALSO_TERMS = new Set([...LANGUAGE_CODES, ..."cc ref srl voice as no yes true com eu pe em ya ud ee".split(" ")]);

function stringsIn(value) {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value ? Object.values(value).flatMap(stringsIn) : [];
}

/** Gives the words in a language's record, without the abbreviations of units and months, which many codes share. */
function wordsOf(code) {
  const language = languageOf(code);
  return stringsIn({ ...language, passes: [], stops: { ...language.stops, units: [], beforeNumbers: [] } }).filter(
    (word) => /^[\p{Ll}\p{Lo}]+$/u.test(word),
  );
}

/** A column may be called `text`, but in code that is the name of a format. */
const WORDS = new Set(LANGUAGE_CODES.flatMap(wordsOf).filter((word) => word !== "text"));
const ENGLISH = new Set(wordsOf("en"));
const ACCENTED = [...new Set([...WORDS].join("").match(/[^a-z]/gu))].join("");
/** The ends of a range such as `à-ÿ` name no letter of any one language. */
const OWN_LETTER = new RegExp(String.raw`(?<!\p{L}-)[${ACCENTED}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}](?!-\p{L})`, "u");

const wordsIn = (text) => text.replace(/\\[pP]\{.*?\}|\\u\{?\w+|\\x..|\\./g, " ").match(/[\p{L}\d_]+/gu) ?? [];

/** Finds the listed words that a pattern matches, such as `me` in `/^[mt]e$/`, unless it would match nonsense too. */
function wordsMatchedBy(literal) {
  const pattern = new RegExp(literal.slice(1, literal.lastIndexOf("/")), literal.match(/\w*$/)[0].replace(/[gy]/g, ""));
  const matches = (word) => pattern.exec(word)?.[0] === word;
  const isSingledOut = (word) => !matches(`q${word.slice(1)}`) && !matches(`${word.slice(0, -1)}q`);
  return [...WORDS].filter((word) => /^[a-z]/.test(word) && matches(word) && isSingledOut(word));
}

const isCallTo = (node, name) => ts.isCallExpression(node) && node.expression.getText().endsWith(name);
const isList = ({ parent }) => isCallTo(parent, "wordList") || isCallTo(parent.parent, ".split");

/** Tells whether a literal is compared with a word's spelling, as in `lemma === "be"` and `/^be$/.test(form)`. */
function isComparedWithWord({ parent }) {
  const isEquality = ts.isBinaryExpression(parent) && /^[=!]==$/.test(parent.operatorToken.getText());
  const others = isEquality
    ? [parent.left, parent.right]
    : isCallTo(parent.parent, ".test")
      ? parent.parent.arguments
      : [];
  return others.some(
    (other) => !ts.isStringLiteralLike(other) && /\b(?:form|lemma|lemmaOf|lower|lowerOf)\b/.test(other.getText()),
  );
}

/** Gives the words or the letters of a language that a literal names. */
function namedBy(node) {
  const isPattern = ts.isRegularExpressionLiteral(node);
  const text = isPattern ? node.text.slice(1, node.text.lastIndexOf("/")) : (node.rawText ?? node.text);
  const all = wordsIn(text);
  const listed = [
    ...new Set([...all.filter((word) => WORDS.has(word)), ...(isPattern ? wordsMatchedBy(node.text) : [])]),
  ];
  const telling = listed.filter((word) => word.length > 1 && !ALSO_TERMS.has(word));
  const foreign = telling.filter((word) => !ENGLISH.has(word));
  const isSpacedText = !isPattern && !isList(node) && /\s/.test(text);
  // A message or other prose has words that no list has, and few of another language.
  if (isSpacedText && listed.length < all.length && 2 * foreign.length <= all.length) return [];
  if (OWN_LETTER.test(text)) return text.match(OWN_LETTER);
  if (isComparedWithWord(node)) return listed;
  // The code is in English, so English words count only where they make up most of a list.
  return (isPattern || isList(node)) && telling.length > 2 && 2 * telling.length > all.length ? telling : foreign;
}

function faultsIn(file, source) {
  const tree = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
  const faults = [];
  const visit = (node) => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return;
    const isLiteral =
      ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node) || ts.isRegularExpressionLiteral(node);
    const named = isLiteral ? namedBy(node) : [];
    const { line } = tree.getLineAndCharacterOfPosition(node.getStart());
    if (named.length > 0) faults.push(`${file}:${line + 1}: ${named.join(" ")}`);
    ts.forEachChild(node, visit);
  };
  visit(tree);
  return faults;
}

const PACKAGES = readdirSync(join(ROOT, "packages")).filter((name) => !name.startsWith("model-"));

test.each(PACKAGES)("the shared code of %s names no word of one language", (name) => {
  const files = readdirSync(join(ROOT, "packages", name, "src"), { recursive: true })
    .map((file) => `${name}/src/${file.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".ts") && !OWN_NAME.test(file) && !LETTER_TABLES.includes(file));
  expect(files).not.toEqual([]);
  expect(files.flatMap((file) => faultsIn(file, readFileSync(join(ROOT, "packages", file), "utf8")))).toEqual([]);
});

test.each([
  ['const verb = "haber";', "haber"],
  ['const CLITICS = "me te se".split(" ");', "me se"],
  ['const ARTICLES = "el la los las unas ciertos";', "el la los las"],
  ["const CLITIC = /^(?:[ms]e|l[ao]s)$/;", "los las se me"],
  ["const INFINITIVE = /[aeií]r$/;", "í"],
  ['const BA = "把";', "把"],
  ['if (word.lemma === "a") drop();', "a"],
  ["if (/^n(?:ot|ever)$/.test(lemma)) deny();", "not never"],
  ["const EMPTY = /^(?:this|that|these)$/;", "this that these"],
])("%s is found out", (source, words) => {
  const [fault] = faultsIn("sample.ts", source);
  expect(fault.split(" ")).toEqual(expect.arrayContaining(["sample.ts:1:", ...words.split(" ")]));
});

test.each([
  'throw new Error("there is no such file, as in año.txt");',
  'if (relation === "conj" || operator === "not") join();',
  String.raw`const SHORT = /^\p{Ll}{1,3}$|^[a-zà-ÿ]+$/u;`,
  "// `haber` is an auxiliary.",
])("%s is let through", (source) => {
  expect(faultsIn("sample.ts", source)).toEqual([]);
});
