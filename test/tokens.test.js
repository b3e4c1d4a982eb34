/** Tokens and sentences of everyday text, in the four languages. */
import { load } from "@hondo/pipeline";
import { formatConllu } from "@hondo/treebank";
import { describe, expect, test } from "vitest";
import { parse, testCases } from "./cases.js";

describe("cases", () => testCases("tokens"));
describe("cases of breaks", () => testCases("breaks"));

const spell = ({ tokens, words }) =>
  tokens.map((token) => token.words.map((id) => words[id - 1].form).join("+")).join(" ");

test.each([
  ["es", "Envía notas.docx a soporte-ya.com.mx/ayuda.", "Envía notas.docx a soporte-ya.com.mx/ayuda ."],
  ["es", "Vence el 2025-01-31 o el 3-4-2026.", "Vence el 2025-01-31 o el 3-4-2026 ."],
  ["es", "Sigue #día_del_libro y el 1.er premio", "Sigue #día_del_libro y el 1.er premio"],
  ["es", "Todo bien 👍🏽 Nos vemos :D", "Todo bien 👍🏽 | Nos vemos :D"],
  ["es", "¡Genial! 🎉🎉 Mañana seguimos.", "¡ Genial ! 🎉 🎉 | Mañana seguimos ."],
  ["es", "Llegó rota.Pedí otra.", "Llegó rota . | Pedí otra ."],
  ["es", "Llama a lista.Vaciar() luego.", /^[^|]*$/],
  ["es", "Toma 500 mg. cada día. Pesa 3 kg. Ya está.", /^Toma 500 mg\. cada día \. \| Pesa 3 kg ?\. \| Ya está \.$/],
  ["es", "Falta vitamina D. Conviene tomar el sol.", "Falta vitamina D . | Conviene tomar el sol ."],
  ["es", "vienes hoy? creo que no", "vienes hoy ? | creo que no"],
  [
    "es",
    "Pasos:\na) abrir la tapa\nb) sacar el filtro\n   con cuidado",
    "Pasos : | a) abrir la tapa | b) sacar el filtro con cuidado",
  ],
  ["es", "Lo dice el artículo\n12. Nadie lo leyó.", /^Lo dice el artículo 12/],
  ["es", "Suele oler bien y dale agua", "Suele oler bien y da+le agua"],
  ["pt", "Treinador Vanderlan Zuquim diz que falta garra.", "Treinador Vanderlan Zuquim diz que falta garra ."],
  ["en", "Prof. Adams uses Vue.js and Notepad++ on Feb. 3.", "Prof. Adams uses Vue.js and Notepad++ on Feb. 3 ."],
  ["en", "We won´t pay. Add 2 tbsp. of oil.", "We wo+n't pay . | Add 2 tbsp. of oil ."],
  ["en", "Ask O´Hara at five o`clock.", "Ask O´Hara at five o`clock ."],
  ["es", "Cantó con O`Connor ayer.", "Cantó con O`Connor ayer ."],
  ["pt", "Fá-lo-emos amanhã. Dar-te-ei tudo.", "Faremos+lo amanhã . | Darei+te tudo ."],
  ["pt", "Isso nos preocupa nos últimos anos.", "Isso nos preocupa em+os últimos anos ."],
  ["pt", "Levou-o consigo. Já consigo andar.", /com\+si \. \| Já consigo andar/],
  ["zh", "请看https://example.org/x然后回答。", / https:\/\/example\.org\/x 然/],
  ["es", "“No iremos”. “Ya veremos”; eso dijo.", "“ No iremos ” . | “ Ya veremos ” ; eso dijo ."],
  ["es", "Vale € 300, RD$ 5.000, U$S85 o B/. 12.", "Vale € 300 , RD$ 5.000 , U$S 85 o B/. 12 ."],
  ["es", "Cuesta 5 $. 20 personas pagaron.", "Cuesta 5 $ . | 20 personas pagaron ."],
  [
    "es",
    "Visitó la Soc. Rural y Ruiz y Cía. La paga es buena.",
    "Visitó la Soc. Rural y Ruiz y Cía. | La paga es buena .",
  ],
  ["es", "Mide 4 km². El informe¹² lo dice.¹,² Otros no.", "Mide 4 km² . | El informe ¹² lo dice . ¹ , ² | Otros no ."],
  ["es", "Fue “un éxito”.[12] Nadie lo dudó.", "Fue “ un éxito ” . [ 12 ] | Nadie lo dudó ."],
  ["en", "Smith et al.[3] found none.", "Smith et al. [ 3 ] found none ."],
  ["zh", "大桥于1932年通车。[1]战后加宽。", /^[^|]+。 \[ 1 \] \| [^|]+$/],
  [
    "es",
    "Artículo 5\nPlazo de entrega\nLos bienes llegan hoy.",
    "Artículo 5 | Plazo de entrega | Los bienes llegan hoy .",
  ],
  ["es", "TERCERA - Precio (con IVA)\nMil euros.", "TERCERA - Precio ( con IVA ) | Mil euros ."],
  ["en", "Section 2. Payment Terms\nTenant pays.", "Section 2 . Payment Terms | Tenant pays ."],
  ["en", "ARTICLE IV: TERM\nThis lease ends.", "ARTICLE IV : TERM | This lease ends ."],
  ["es", "El Presidente de España José\nMaría Aznar dijo que no se iba\nde su cargo.", /^[^|]*$/],
  ["es", "Ayer vimos en el cine\nEl Padrino con Ana.", /^[^|]*$/],
  ["es", "Rodarte es abogada. Conocerte fue un placer.", "Rodarte es abogada . | Conocer+te fue un placer ."],
  ["es", "Ponte preside el club.", "Ponte preside el club ."],
  ["es", "Ponte crema.", "Pon+te crema ."],
  ["zh", "真的吗?太好了!谢谢。", /^[^|]+\? \| [^|]+! \| [^|]+$/],
])("%s: %j", async (model, text, expected) => {
  expect((await parse(model, text)).map(spell).join(" | ")).toMatch(
    expected instanceof RegExp ? expected : new RegExp(`^${expected.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")}$`),
  );
});

test.each([
  ["es", "🍕 llegó fría 😡 y pedí 🍺"],
  ["es", "Me gusta ** mucho ** el <b> hotel </b> :)"],
  ["en", "🐶 ate 🍰 and I want ✨"],
  ["pt", "Eu quero 🍫 e 😴 chegou"],
  ["zh", "我喜欢😍这个🍎。"],
])("an emoji or a piece of markup is never a subject or an object: %s %s", async (model, text) => {
  const words = (await parse(model, text)).flatMap((sentence) => sentence.words);
  const symbols = words.filter(({ form }) => /^(?:\p{ExtPict}|\*|<|:\))/u.test(form));
  expect(symbols.length).toBeGreaterThan(1);
  expect(symbols.filter(({ deprel }) => /subj|obj/.test(deprel))).toEqual([]);
});

test("an order without its accent is split, and a word that only looks like one is not", async () => {
  const [{ tokens }] = await parse("es", "Por favor devuelvanme el plan existente durante bastante tiempo.");
  expect(tokens.filter(({ words }) => words.length > 1).map(({ text }) => text)).toEqual(["devuelvanme"]);
});

test.each(["text", "lines", "tokens"])("colour codes are no part of a word, in %s", async (input) => {
  const text = "\x1b[1;31mEl\x1b[0m \x1b[32mser\x1b[0mvidor falló\x1b[K .";
  const parser = await load("es", { layers: ["dep"] });
  const [[found], [clean]] = await Promise.all(
    [text, "El servidor falló ."].map(async (one) => (await parser.parse(one, { input })).sentences),
  );
  expect(formatConllu(found)).toBe(formatConllu(clean));
  expect(found.tokens.map(({ start, end }) => text.slice(start, end))).toEqual(found.tokens.map((token) => token.text));
});

test.each(["El área es 5 × 3 metros.", "Son 5 * 3 * 2 euros.", "La media es = 12 y el error ≤ 2 puntos."])(
  "a sign of arithmetic ends no sentence: %s",
  async (text) => {
    expect((await (await load("es", { layers: [] })).parse(text)).sentences).toHaveLength(1);
  },
);
