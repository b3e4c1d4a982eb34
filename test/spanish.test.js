/** Kinds of fault that users of Spanish parsers report. Each has its usual example, and others of its kind. */
import { load } from "@hondo/pipeline";
import { expect, test } from "vitest";

const parser = await load("es", { layers: ["dep"] });

/** `expected` has, by form: the lemma, and any tag, relation and features that the word must have. */
test.each([
  ["Quiero decírselo. Dámelo.", { decir: "decir", Da: "dar VERB root" }],
  ["Cuéntamelo todo. Váyanse ya. Sentaos aquí.", { Cuenta: "contar VERB", Vayan: "ir VERB", Senta: "sentar VERB" }],
  ["Jubilarse es un lujo.", { Jubilar: "jubilar" }],
  ["Abra la puerta.", { Abra: "abrir VERB root" }],
  ["Traigan los libros. Cierre la ventana.", { Traigan: "traer VERB root Mood=Imp", Cierre: "cerrar VERB root" }],
  ["Ella envía cartas y actúa.", { envía: "enviar", actúa: "actuar" }],
  ["El juez amplía el plazo y lo evalúa.", { amplía: "ampliar", evalúa: "evaluar" }],
  [
    "Si pudiéramos, tú vendrías.",
    { pudiéramos: "poder Mood=Sub Person=1 Number=Plur", vendrías: "venir Mood=Cnd Person=2 Number=Sing" },
  ],
  [
    "Si supierais eso, nosotros saldríamos.",
    { supierais: "saber Mood=Sub Person=2 Number=Plur", saldríamos: "salir Mood=Cnd Person=1" },
  ],
  ["Durmió poco. Anduve por el monte.", { Durmió: "dormir", Anduve: "andar Person=1" }],
  [
    "¿Adónde vas? Está donde estabas tú.",
    { vas: "ir Person=2", Está: "estar Mood=Ind Person=3", estabas: "estar Tense=Imp Person=2" },
  ],
  ["Como pan como mi abuela.", { Como: "comer VERB", como: "como" }],
  ["Vino con vino.", { Vino: "venir VERB", vino: "vino NOUN" }],
  ["Vos tenés razón.", { tenés: "tener Person=2" }],
  ["Vos querés café y podés tomarlo.", { querés: "querer", podés: "poder" }],
  ["Dale agua al gato. Ponte los guantes.", { Da: "dar VERB root", Pon: "poner VERB root" }],
  ["Dale Carnegie vendía libros.", { Dale: "Dale PROPN" }],
  ["Fijate bien y guardalo.", { Fija: "fijar VERB", guarda: "guardar VERB" }],
  ["Lava el arroz y déjalo reposar.", { deja: "dejar Mood=Imp Person=2" }],
  ["Abre el menú y elige una opción.", { Abre: "abrir Mood=Imp", elige: "elegir Mood=Imp Person=2" }],
  ["Pulsa el botón y se abre la puerta.", { abre: "abrir Mood=Ind Person=3" }],
  ["Fuimos recibidos por el alcalde.", { Fuimos: "ser AUX aux:pass" }],
  ["Fuimos felices allí.", { Fuimos: "ser AUX cop" }],
  ["Fuimos a la playa.", { Fuimos: "ir VERB root" }],
  ["Tomate y cebolla.", { Tomate: "tomate NOUN" }],
  ["Las cartas fueron escritas a mano.", { escritas: "escribir" }],
  ["Se fue sonriendo para que no seáis infelices.", { sonriendo: "sonreír", seáis: "ser" }],
])("%s", async (text, expected) => {
  const words = (await parser.parse(text)).sentences.flatMap((sentence) => sentence.words);
  for (const [form, facts] of Object.entries(expected)) {
    const { lemma, upos, deprel, feats = {} } = words.find((word) => word.form === form) ?? {};
    const [expectedLemma, ...rest] = facts.split(" ");
    expect([lemma, [upos, deprel, ...Object.entries(feats).map((pair) => pair.join("="))]]).toEqual([
      expectedLemma,
      expect.arrayContaining(rest),
    ]);
  }
});

test("es-fast gives words, tags, lemmas and dependencies, and no other layer", async () => {
  const fast = await load("es-fast");
  const [{ words }] = (await fast.parse("Dámelo ahora.")).sentences;
  expect([fast.layers, words.map(({ lemma, head }) => `${lemma} ${head}`)]).toEqual([
    ["dep"],
    ["dar 0", "yo 1", "él 1", "ahora 1", ". 1"],
  ]);
  await expect(load("es-fast", { layers: ["srl"] })).rejects.toThrow(/srl[^]*dep/);
});

test("a run without a stop is cut into trees of bounded size, so that time grows with its length alone", async () => {
  const { sentences } = await parser.parse("uno ".repeat(2000));
  expect(sentences.flatMap(({ words }) => words)).toHaveLength(2000);
  for (const { words } of sentences)
    expect([words.length <= 200, words.filter(({ head }) => head === 0).length]).toEqual([true, 1]);
});
