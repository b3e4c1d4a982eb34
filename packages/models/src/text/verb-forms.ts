/** From a Spanish verb form to the infinitives that it could have. Most are no words: a list of verbs picks among them. */
import { withoutAccents } from "./spelling.js";

const PERSON = "(?:s|mos|is|n)?";

/** The endings, without accents, and the conjugations that take each. */
const ENDINGS: readonly (readonly [RegExp, readonly string[]])[] = (
  [
    [`aba${PERSON}|a[rs][ae]${PERSON}|aste(?:is)?|aron|ando|ad(?:[oa]s?)?`, "ar"],
    [`ia${PERSON}|(?:i|(?<=[yjñ]|ll))(?:e[rs][ae]${PERSON}|eron|endo)|iste(?:is)?|io|id[oa]s?|i|imos`, "er ir"],
    [`ed`, "er"],
    [`id|is`, "ir"],
    [`[ae]${PERSON}|o`, "ar er ir"],
  ] as const
).map(([endings, classes]) => [new RegExp(`(?:${endings})$`, "y"), classes.split(" ")]);

const FUTURE = new RegExp(`^(.*r)(?:e|a[sn]?|emos|eis|ia${PERSON})$`);
const FUTURE_STEMS: readonly [RegExp, string][] = [
  [/r$/, "r"],
  [/(?<=[nl])dr$|(?<=[bd])r$/, "er"],
  [/(?<=[nl])dr$/, "ir"],
  [/querr$/, "querer"],
  [/(?<=[hf])ar$/, "acer"],
  [/dir$/, "decir"],
];

/** From the stem of a form to that of its infinitive. Any of these may apply, one after another. */
const STEM_CHANGES: readonly [RegExp, string][] = [
  [/qu$/, "c"],
  [/gu$/, "g"],
  [/g$/, "gu"],
  [/c$/, "z"],
  [/zc$|z$/, "c"],
  [/j$/, "g"],
  [/(?<=[nl])g$|ig$|y$/, ""],
  [/(?<=[hf])ag$/, "ac"],
  [/dig$/, "dec"],
  [/(?:ie|^ye)(?=[^aeiou]+u?$)/, "e"],
  [/ie(?=r$)/, "i"],
  [/h?ue(?=[^aeiou]+u?$)/, "o"],
  [/(?<=j)ue(?=g$)/, "u"],
  [/i(?=[^aeiou]+u?$)/, "e"],
  [/(?<=d)u(?=rm$)|(?<=m)u(?=r$)/, "o"],
];

/** These hold in derived verbs too: `detuvo`, `propuse`. */
const IRREGULAR_STEMS = Object.entries({
  estuv: "estar",
  anduv: "andar",
  tuv: "tener",
  pud: "poder",
  pus: "poner",
  sup: "saber",
  sep: "saber",
  cup: "caber",
  quep: "caber",
  quis: "querer",
  hic: "hacer",
  hiz: "hacer",
  fic: "facer",
  fiz: "facer",
  vin: "venir",
  dij: "decir",
  duj: "ducir",
  traj: "traer",
  hub: "haber",
  hay: "haber",
  vay: "ir",
});

function stemsOf(stem: string): string[] {
  return STEM_CHANGES.reduce(
    (all, [from, to]) => [...new Set([...all, ...all.map((one) => one.replace(from, to))])],
    [stem],
  );
}

/** Longer endings come first, and then the stems that change least. */
export function infinitivesOf(form: string): string[] {
  const plain = withoutAccents(form.toLowerCase());
  const future = FUTURE.exec(plain)?.[1] ?? "";
  const infinitives =
    /[áéí][^r]*$/i.test(form) || plain.endsWith("emos")
      ? FUTURE_STEMS.flatMap(([from, to]) => (from.test(future) ? future.replace(from, to) : []))
      : [];
  for (let cut = Math.max(1, plain.length - 7); cut < plain.length; cut++) {
    const stem = plain.slice(0, cut);
    const classes = ENDINGS.flatMap(([pattern, some]) =>
      Object.assign(pattern, { lastIndex: cut }).test(plain) ? some : [],
    );
    if (classes.length === 0) continue;
    infinitives.push(
      ...IRREGULAR_STEMS.flatMap(([from, to]) => (stem.endsWith(from) ? stem.slice(0, -from.length) + to : [])),
    );
    infinitives.push(...stemsOf(stem).flatMap((one) => classes.map((conjugation) => one + conjugation)));
  }
  return infinitives.map((infinitive) => infinitive.replace(/(?<=[eo])ir$/, "ír"));
}
