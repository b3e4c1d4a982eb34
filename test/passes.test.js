/** The named corrections of the network's answers, and the option that leaves some out. */
import { readFileSync } from "node:fs";
import { LANGUAGE_CODES, languageOf, PASS_NAMES, passesOf, SHARED_PASSES } from "@hondo/languages";
import { load, OptionError } from "@hondo/pipeline";
import { expect, test } from "vitest";
import { hondo } from "./support.js";

const SHARED = Object.values(SHARED_PASSES).flat();

async function parse(model, text, skipPasses) {
  const parser = await load(model, { layers: ["dep", "srl"], threads: 1, skipPasses });
  return (await parser.parse(text)).sentences[0];
}

const wordOf = (form) => (sentence) => sentence.words.find((word) => word.form === form);
const argsOf = (form) => (sentence) =>
  sentence.roles.find(({ predicate }) => predicate === wordOf(form)(sentence).id)?.args ?? [];
const having = (fields) => expect.arrayContaining([withFields(fields)]);
const withFields = (fields) => expect.objectContaining(fields);

test.each([
  ["symbol-tags", "es", "Gracias por todo 🙏", wordOf("🙏"), withFields({ upos: "SYM", feats: {} })],
  ["unlisted-verbs", "es", "Tomad güisqui.", wordOf("güisqui"), withFields({ upos: "NOUN" })],
  ["verb-lemmas", "es", "Vosotros no habríais venido.", wordOf("habríais"), withFields({ lemma: "haber" })],
  ["listed-lemmas", "en", "We bought two loaves.", wordOf("loaves"), withFields({ lemma: "loaf" })],
  ["contracted-have", "en", "I'd already left.", wordOf("'d"), withFields({ lemma: "have" })],
  ["copula-lemmas", "es", "Fuimos forzados a trabajar duro.", wordOf("Fuimos"), withFields({ lemma: "ser" })],
  ["coordinated-orders", "es", "Toma el dinero y corre.", (one) => wordOf("corre")(one).feats.Mood, "Imp"],
  ["fixed-phrase-tags", "es", "Sin embargo, Juan ganó.", (one) => wordOf("Sin")(one).feats.ExtPos, "ADV"],
  ["causatives", "es", "Ellos nos hicieron pagar.", argsOf("hicieron"), having({ theme: "cau" })],
  ["null-subject-agreement", "es", "Pagaron la multa.", argsOf("Pagaron"), having({ number: "Plur" })],
  ["antecedents", "es", "Perdí el libro que compraste.", argsOf("compraste"), having({ via: "relative" })],
  ["understood-subjects", "es", "El juez decidió archivar la causa.", argsOf("archivar"), having({ via: "control" })],
  ["null-subjects", "pt", "Temos vários projetos.", argsOf("Temos"), having({ head: null })],
  ["clitic-roles", "es", "Necesito comprarlas hoy.", argsOf("comprar"), having({ role: "arg1" })],
  ["negation-and-modality", "es", "Luis no firmó.", argsOf("firmó"), having({ theme: "neg" })],
])("%s corrects the network, unless it is skipped", async (name, model, text, partOf, corrected) => {
  expect(partOf(await parse(model, text))).toEqual(corrected);
  expect(partOf(await parse(model, text, [name]))).not.toEqual(corrected);
});

test("a name that is no pass is refused, with the names that are", async () => {
  const loading = load("es", { skipPasses: ["negation"] });
  await expect(loading).rejects.toThrow(OptionError);
  await expect(loading).rejects.toThrow(/there is no pass "negation". Choose from: .*negation-and-modality/);
});

test("with every pass skipped, each layer is still given, and nothing is added to the frames", async () => {
  const parser = await load("es", { skipPasses: PASS_NAMES });
  const [sentence] = (await parser.parse("No quisimos vender la casa que heredaste.")).sentences;
  expect(Object.keys(sentence)).toEqual(expect.arrayContaining(["hpsg", "roles", "deep", "tesniere"]));
  const args = sentence.roles.flatMap((frame) => frame.args);
  expect(args).not.toEqual([]);
  expect(args.filter(({ added, via }) => added ?? via)).toEqual([]);
});

test("the flag reaches the worker threads", () => {
  const flags = ["parse", "--layers", "dep", "--threads", "2", "--skip-passes", "fixed-phrase-tags"];
  const { stdout } = hondo(flags, "Sin embargo, Juan ganó la carrera de ayer.\n\n".repeat(4000));
  expect(stdout.match(/\tfixed\t/g)).toHaveLength(4000);
  expect(stdout).not.toContain("ExtPos");
});

test.each(LANGUAGE_CODES)("the list of %s is in the order in which the steps run", (code) => {
  const steps = Object.keys(SHARED_PASSES);
  const stepOf = ({ name, onTags, onTree }) => {
    if (onTags) return steps.indexOf("tags") + 0.5;
    return onTree ? steps.indexOf("tree") : steps.findIndex((step) => SHARED_PASSES[step].includes(name));
  };
  const order = passesOf(languageOf(code)).map(stepOf);
  expect(order).toEqual(order.toSorted());
});

test("a language without a record gets the shared passes", () => {
  expect(passesOf(languageOf("gl")).map(({ name }) => name)).toEqual(SHARED);
});

test("the manual has a row for each pass, which marks the languages whose lists have it", () => {
  const manual = readFileSync(new URL("../docs/passes.md", import.meta.url), "utf8");
  const rows = [...manual.matchAll(/^\| `([a-z-]+)` +\| ((?:(?:es|en|pt|zh) )+) *\|/gm)];
  const languagesWith = (name) =>
    ["es", "en", "pt", "zh"].filter((code) => passesOf(languageOf(code)).some((pass) => pass.name === name));
  expect(Object.fromEntries(rows.map(([, name, codes]) => [name, codes.trim().split(" ")]))).toEqual(
    Object.fromEntries(PASS_NAMES.map((name) => [name, languagesWith(name)])),
  );
});
