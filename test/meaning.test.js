/** The layers say what a sentence means, and agree with each other. */
import { load } from "@hondo/pipeline";
import { evaluate } from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { parse, testCases } from "./cases.js";

describe.each(["meaning", "everyday", "everyday-again", "words"])("cases of %s", (name) => testCases(name));

test("a name before a short clause is its subject, and with a comma a call", async () => {
  const relationIn = async (text) => (await parse("es", text))[0].words[0].deprel;
  for (const clause of ["riega las plantas", "pinta cuadros", "espera fuera"])
    expect([await relationIn(`Rosa ${clause}.`), await relationIn(`Rosa, ${clause}.`)]).toEqual(["nsubj", "vocative"]);
});

/** Each argument as `predicate role head`, with its theme if it is an operator, and then how it was found. */
const factsOf = ({ words, roles }) =>
  roles.flatMap(({ predicate, args }) =>
    args.map(({ role, theme, head, via, person, number }) =>
      [
        words[predicate - 1].form,
        /^(?:neg|mod|ref)$/.test(theme) ? theme : role,
        head ? words[head - 1].form : `${person}${number}`,
        ...(via ? [via] : []),
      ].join(" "),
    ),
  );

test.each([
  ["es", "Luis no debe firmar el acuerdo.", ["firmar neg no", "firmar mod debe", "firmar arg0 Luis"]],
  ["es", "Tampoco pagaron la multa.", ["pagaron neg Tampoco", "pagaron arg0 3Plur"]],
  ["es", "El juez decidió archivar la causa.", ["archivar arg0 juez control"]],
  ["es", "El jefe nos hizo repetir el informe.", ["hizo arg0 jefe", "repetir arg0 nos control"]],
  ["es", "Eva abrió la carta y leyó el contrato.", ["leyó arg0 Eva coordination"]],
  ["es", "Perdí el libro que compraste.", ["compraste ref que", "compraste arg1 libro relative"]],
  ["es", "Necesito comprarlas hoy.", ["comprar arg1 las"]],
  ["en", "The firm promised to raise wages.", ["raise arg0 firm control"]],
  ["en", "Tom gave a talk.", ["gave arg0 Tom"]],
  ["pt", "O governo não aprovou a lei.", ["aprovou neg não"]],
])("whole frames in %s: %s", async (model, text, facts) => {
  expect(factsOf((await parse(model, text))[0])).toEqual(expect.arrayContaining(facts));
});

test("a fixed phrase that starts with a negation negates nothing", async () => {
  const [sentence] = await parse("es", "No obstante, el Gobierno aprobó la ley.");
  expect(factsOf(sentence).filter((fact) => fact.includes(" neg "))).toEqual([]);
});

test.each(["Le entregó las llaves a su hermana.", "Ayer la vimos a tu hermana."])(
  "a doubled clitic is no second argument, and no node: %s",
  async (text) => {
    const [{ words, roles, deep }] = await parse("es", text);
    const { id } = words.find(({ upos }) => upos === "PRON");
    expect(roles[0].args.filter(({ head, clitic }) => head === id || clitic === id)).toMatchObject([
      { head: words.length - 1, clitic: id },
    ]);
    expect(deep.map(({ word }) => word)).not.toContain(id);
  },
);

test("the measures leave added arguments out", async () => {
  const found = await parse("es", "El juez no quiso decidir el caso y lo archivó.");
  const without = (sentence) => ({
    ...sentence,
    roles: sentence.roles.map((frame) => ({ ...frame, args: frame.args.filter(({ added }) => !added) })),
  });
  expect(found.map(without)).not.toEqual(found);
  const { scores, conll2009 } = evaluate(found.map(without), found);
  expect([scores["L-SRL"].f1, conll2009["Semantic labelled"].f1]).toEqual([100, 100]);
});

test.each([
  ["es", "Compraron pan, queso, leche y fruta en la Plaza de la Merced.", "pan queso leche fruta Plaza_de_la_Merced"],
  ["en", "They sell bread, cheese, wine and fruit.", "bread cheese wine fruit"],
  ["pt", "Eles vendem pão, queijo, vinho e fruta.", "pão queijo vinho fruta"],
])("each conjunct and each whole name is a deep node in %s", async (model, text, lemmas) => {
  const [{ deep }] = await parse(model, text);
  expect(deep.map(({ lemma }) => lemma)).toEqual(expect.arrayContaining(lemmas.split(" ")));
});

test("a fixed adverb is a block of its own", async () => {
  const [{ tesniere }] = await parse("es", "Sin embargo, Juan ganó.");
  expect(tesniere.dependents.map(({ full, category }) => [full, category])).toEqual([
    [[1, 2], "adverb"],
    [[4], "noun"],
  ]);
});

test("a layer is the same whichever others are asked for", async () => {
  const text = "Ana no quiso venderlo, pero tuvo que hacerlo.";
  const [whole] = await parse("es", text);
  for (const [layer, field] of Object.entries({ hpsg: "hpsg", srl: "roles", deep: "deep" })) {
    const [alone] = (await (await load("es", { layers: [layer] })).parse(text)).sentences;
    expect(["hpsg", "roles", "deep"].filter((name) => name in alone)).toEqual([field]);
    expect(alone[field]).toEqual(whole[field]);
  }
});
