import { load } from "@hondo/pipeline";
import { expect, test } from "vitest";
import { all, seeded } from "../../../test/support.js";

const parser = await load("es", { layers: [] });
const spell = ({ tokens, words }) =>
  tokens.map((token) => token.words.map((id) => words[id - 1].form).join("+")).join(" ");
const split = async (text, options, by = parser) => (await by.parse(text, options)).sentences.map(spell).join(" | ");

test.each([
  ["Vengo del mar. Voy al río.", "Vengo de+el mar . | Voy a+el río ."],
  ["Quiero decírselo. Dámelo.", "Quiero decir+se+lo . | Da+me+lo ."],
  ["Jubilarse es un lujo.", "Jubilar+se es un lujo ."],
  ["cuéntamelo, oírlo, comiéndoselas, vámonos, hazlo", "cuenta+me+lo , oír+lo , comiendo+se+las , vamos+nos , haz+lo"],
  [
    "arenoso caramelo pétalo Marte parte charla ángeles escándalo",
    "arenoso caramelo pétalo Marte parte charla ángeles escándalo",
  ],
  ["¡Ya llegó! ¿Lo viste?", "¡ Ya llegó ! | ¿ Lo viste ?"],
  [
    "Se consultó a los agentes económicos. Hemos pedido más datos.",
    "Se consultó a los agentes económicos . | Hemos pedido más datos .",
  ],
  ["Duró de sept. del 2015 al 5 de mar. de 2016.", "Duró de sept. de+el 2015 a+el 5 de mar. de 2016 ."],
  ["—Pasa —dijo ella—.", "— Pasa — dijo ella — ."],
  ["Dijo: «Me voy». Nadie contestó.", "Dijo : « Me voy » . | Nadie contestó ."],
  ["Viajó a EE. UU. en mayo.", "Viajó a EE. UU. en mayo ."],
  ["La Sra. jueza citó el art. 5, núm. 2.", "La Sra. jueza citó el art. 5 , núm. 2 ."],
  ["Subió un 3,5% hasta 1.200,75 euros a las 10:30.", "Subió un 3,5 % hasta 1.200,75 euros a las 10:30 ."],
  [
    "Mira https://example.org/a?b=1, o escribe a ana.gil@example.org.",
    "Mira https://example.org/a?b=1 , o escribe a ana.gil@example.org .",
  ],
  ["Pesa 5\u00a0kg", "Pesa 5 kg"],
  ["Un título\r\n\r\nUna línea\r\nque sigue.", "Un título | Una línea que sigue ."],
  [" \n\t ", ""],
])("splits %j", async (text, expected) => {
  expect(await split(text)).toBe(expected);
});

test("takes a user's abbreviations", async () => {
  expect(await split("Habló el Mtro. Pérez.", {}, await load("es", { layers: [], abbreviations: ["Mtro."] }))).toBe(
    "Habló el Mtro. Pérez .",
  );
});

test("keeps given lines and tokens", async () => {
  const text = "Vengo del mar. Ya.\n\nAdiós";
  expect(await split(text, { input: "lines" })).toBe("Vengo de+el mar . Ya . | Adiós");
  expect(await split(text, { input: "tokens" })).toBe("Vengo del mar. Ya. | Adiós");
});

test("cuts an over-long run at its best boundary, with a warning", async () => {
  const { sentences, warnings } = await parser.parse(
    `Hola.\n${"uno ".repeat(120)}; ${"dos ".repeat(150)}`.replace("uno", "Uno"),
  );
  expect(sentences.map(({ tokens }) => tokens.length)).toEqual([2, 121, 150]);
  expect(warnings).toMatchObject([{ line: 2, offset: sentences[1].end, message: expect.stringContaining("too long") }]);
});

test.each(["text", "lines"])(
  "as %s, any input is covered by tokens at their offsets, however it arrives",
  async (input) => {
    const random = seeded(2);
    const pieces = [
      "El ",
      "mar",
      ". ",
      "\n",
      "\n\n",
      "😀",
      "del ",
      "-",
      "3,5",
      "a\u0301",
      "¿",
      "?",
      "\u00a0",
      "中文",
      '"',
      "Sr. ",
      " ",
      "dámelo ",
    ];
    const rare = ["x".repeat(5000), " ".repeat(40_000), "a-".repeat(20_000), "\ud83d"];
    const text = Array.from({ length: 30_000 }, (_, i) =>
      i % 7000 === 6999 ? rare[(i + 1) / 7000 - 1] : pieces[Math.floor(random() * pieces.length)],
    ).join("");
    const { sentences } = await parser.parse(text, { input });
    const tokens = sentences.flatMap((sentence) => sentence.tokens);
    expect([...sentences, ...tokens].every((span) => text.slice(span.start, span.end) === span.text)).toBe(true);
    expect(tokens.map((token) => token.text).join("") === text.replace(/\s/g, "")).toBe(true);
    const streamed = await all(parser.parseStream(text.match(/[^]{1,777}/g), { input }));
    expect(JSON.stringify(streamed) === JSON.stringify(sentences)).toBe(true);
  },
);
