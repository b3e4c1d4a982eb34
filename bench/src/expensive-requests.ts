/** The most expensive requests that a server with its default limits takes. */

export interface Request {
  path: string;
  type: string;
  body: string;
}

const MIB = 1 << 20;

const json = (body: object): Request => ({ path: "/v1/parse", type: "application/json", body: JSON.stringify(body) });

const udpipe = (stages: string, data: string): Request => ({
  path: "/process",
  type: "application/x-www-form-urlencoded",
  body: `${stages}&data=${data}`,
});

/** Repeats the piece as often as fits in a body of that size, allowing for JSON's escapes. */
const filled = (piece: string, bytes = MIB): string =>
  piece.repeat(Math.floor((bytes - 500) / (Buffer.byteLength(JSON.stringify(piece)) - 2)));

const tokens = (token: string, length: number, options: object = {}): Request =>
  json({ input: "tokens", text: filled(`${`${token} `.repeat(length)}\n`), ...options });

const word = (id: number): string => `${id}\ta\t_\t_\t_\t_\t_\t_\t_\t_\n`;
const sentence = Array.from({ length: 500 }, (_, i) => word(i + 1) + word(i + 1.1).repeat(30)).join("");
const heavy = { nBest: 10, sign: true, agreement: true, parsers: { dep: "beam", srl: "maxent" } };

export const EXPENSIVE_REQUESTS: Record<string, Request> = {
  "lines of 500 commas": tokens(",", 500),
  "lines of 500 verbs": tokens("es", 500),
  "500 verbs, with 10 trees, signs, beam and maxent": tokens("es", 500, heavy),
  "150 verbs, with the same but one tree": tokens("es", 150, { ...heavy, nBest: 1 }),
  "60 conjunctions, with 10 trees, signs, beam and maxent": tokens("ni", 60, heavy),
  "500 conjunctions, bilexical": tokens("y", 500, { parsers: { hpsg: "bilexical" } }),
  "500 commas, mlp": tokens(",", 500, { parsers: { hpsg: "mlp" } }),
  "500 verbs, supertag-cky": tokens("es", 500, { parsers: { hpsg: "supertag-cky" } }),
  "200 adverbs, without span scores": tokens("muy", 200, { parsers: { hpsg: "supertag-cky", spanScores: false } }),
  "500 English verbs": tokens("running", 500, { model: "en" }),
  "500 English verbs, maxent": tokens("running", 500, { model: "en", parsers: { srl: "maxent" } }),
  "a text of commas": json({ text: filled(",") }),
  "a token of combining marks": json({ input: "tokens", text: `a${filled("\u0301\u0316")}` }),
  "a token of digits and dashes": json({ input: "tokens", text: filled("1-") }),
  "500 verbs, as triples": tokens("no debe", 250, { output: "triples" }),
  "empty texts": json({ texts: new Array<string>(340_000).fill("") }),
  "empty lines": json({ input: "lines", text: filled("\n") }),
  "/process, one line": udpipe("input=horizontal&tagger&parser", filled("a ", 4 * MIB)),
  "/process, a word a line": udpipe("input=horizontal&tagger&parser", filled("a\n", 4 * MIB)),
  "/process, empty nodes": udpipe("tagger&parser", filled(`${sentence}\n`, 4 * MIB)),
  "/process, combining marks": udpipe(
    "input=vertical&tagger&parser",
    filled(`${"\u0301\u0316".repeat(245_000)}\n\n`, 4 * MIB),
  ),
  "/process, white space": udpipe("tokenizer=presegmented", filled(`a${" \u00a0".repeat(245_000)}\n`, 4 * MIB)),
};
