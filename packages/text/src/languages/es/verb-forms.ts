/** From a Spanish verb form to the readings that it could have. Most are no words: a list of verbs picks among them. */
import type { Features } from "@hondo/treebank";
import { memoise } from "../../memo.js";
import { withoutAccents } from "../../spelling.js";

/** No form is longer, and a long run of accents is slow to take apart. */
const LONGEST_VERB = 60;

export interface VerbReading {
  infinitive: string;
  feats: Features;
}

/**
 * For each kind of stem, its moods and tenses, with their endings from the first person singular to the third plural. A
 * bar parts alternatives, such as those of voseo. `future` goes on the infinitive, and `strong` on an irregular preterite.
 * After `=` comes a verb that has no stem to speak of, with its whole forms.
 */
const ENDINGS: readonly (readonly [stems: string, tense: string, endings: string])[] = [
  ["ar", "Ind Pres", "o as|ás a amos áis an"],
  ["er", "Ind Pres", "o es|és e emos éis en"],
  ["ir", "Ind Pres", "o es|ís e imos ís en"],
  ["ar", "Ind Past", "é aste ó amos asteis aron"],
  ["er ir", "Ind Past", "í iste|íste ió|ó imos|ímos isteis|ísteis ieron|eron"],
  ["strong", "Ind Past", "e iste o imos isteis ieron|eron"],
  ["ar", "Ind Imp", "aba abas aba ábamos abais aban"],
  ["er ir", "Ind Imp", "ía ías ía íamos íais ían"],
  ["future", "Ind Fut", "é ás á emos éis án"],
  ["future", "Cnd", "ía ías ía íamos íais ían"],
  ["ar", "Sub Pres", "e es e emos éis en"],
  ["er ir subjunctive", "Sub Pres", "a as a amos áis an"],
  ["ar", "Sub Imp", "ara|ase aras|ases ara|ase áramos|ásemos arais|aseis aran|asen"],
  ["er ir strong", "Sub Imp", "iera|iese ieras|ieses iera|iese iéramos|iésemos ierais|ieseis ieran|iesen"],
  ["er ir strong", "Sub Imp", "era|ese eras|eses era|ese éramos|ésemos erais|eseis eran|esen"],
  ["ar", "Imp", "- a|á e emos ad|a en"],
  ["er", "Imp", "- e|é a amos ed|e an"],
  ["ir", "Imp", "- e|í a amos id|í an"],
  ["subjunctive", "Imp", "- - a amos - an"],
  ["=ser", "Ind Pres", "soy eres|sos es somos sois son"],
  ["=ser", "Ind Imp", "era eras era éramos erais eran"],
  ["=ir", "Ind Pres", "voy vas va vamos vais van"],
  ["=ir", "Ind Imp", "iba ibas iba íbamos ibais iban"],
  ["=ir", "Imp", "- ve - vamos id -"],
  ["=ser =ir", "Ind Past", "fui fuiste fue fuimos fuisteis fueron"],
  ["=ser =ir", "Sub Imp", "fuera|fuese fueras|fueses fuera|fuese fuéramos|fuésemos fuerais|fueseis fueran|fuesen"],
  ["=estar", "Ind Pres", "estoy estás está - - están"],
  ["=estar", "Sub Pres", "esté estés esté - - estén"],
  ["=dar", "Ind Pres", "doy das da damos dais dan"],
  ["=dar", "Ind Past", "di diste dio dimos disteis dieron"],
  ["=dar", "Imp", "- da - - dad -"],
  ["=ver", "Ind Pres", "veo ves|vés ve|vé vemos veis ven|vén"],
  ["=ver", "Ind Past", "vi viste vio vimos visteis vieron"],
  ["ar", "Ger", "ando"],
  ["er ir", "Ger", "iendo|endo"],
  ["ar", "Part", "ado|ada|ados|adas"],
  ["er ir", "Part", "ido|ida|idos|idas|ído|ída|ídos|ídas"],
];
/** These endings have lost their i, as they do only after certain sounds: `dijeron`, `leyó`, `gruñendo`. */
const WITHOUT_I = /^(?:[eé][rs][aeo]|endo|ó)/;
const SWALLOWS_I = /(?:[yjñ]|ll)$/;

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

const stemTable = (text: string): string[][] => text.split(/\s+/).map((pair) => pair.split(":"));

/** These hold in derived verbs too: `detuvo`, `propuse`. */
const IRREGULAR_STEMS: Record<string, string[][] | undefined> = {
  strong: stemTable(`estuv:estar anduv:andar tuv:tener pud:poder pus:poner sup:saber cup:caber quis:querer hic:hacer
    hiz:hacer fic:facer fiz:facer vin:venir dij:decir duj:ducir traj:traer hub:haber`),
  subjunctive: stemTable("sep:saber quep:caber hay:haber vay:ir"),
};

const stemsOf = memoise((stem) => {
  const stems = new Set([stem]);
  for (const [from, to] of STEM_CHANGES) for (const one of [...stems]) stems.add(one.replace(from, to));
  return [...stems];
});

function featuresOf(tense: string, place: number): Features {
  const [Mood, Tense] = tense.split(" ") as [string, string?];
  if (Mood === "Ger" || Mood === "Part") return { VerbForm: Mood };
  return {
    Mood,
    Number: place < 3 ? "Sing" : "Plur",
    Person: String((place % 3) + 1),
    ...(Tense && { Tense }),
    VerbForm: "Fin",
  };
}

const RULES = ENDINGS.flatMap(([kinds, tense, endings]) =>
  endings.split(" ").flatMap((some, place) =>
    some.split("|").map((ending) => ({
      ending,
      plain: withoutAccents(ending),
      kinds: kinds.split(" "),
      feats: featuresOf(tense, place),
    })),
  ),
).sort((a, b) => b.ending.length - a.ending.length);

/** The rules whose endings fit a form's last two letters, in their order. */
const rulesFor = memoise((last) =>
  RULES.filter(({ ending, plain }) => [ending, plain].some((one) => last.endsWith(one.slice(-2)))),
);

function infinitivesOf(stem: string, kind: string): string[] {
  if (kind.startsWith("=")) return [stem + kind.slice(1)];
  if (stem === "") return [];
  if (kind === "future") return FUTURE_STEMS.flatMap(([from, to]) => (from.test(stem) ? stem.replace(from, to) : []));
  const irregular = IRREGULAR_STEMS[kind]?.flatMap(([from, to]) =>
    stem.endsWith(from) ? stem.slice(0, -from.length) + to : [],
  );
  return irregular ?? stemsOf(stem).flatMap((one) => (/^[^o]?$/.test(one) ? [] : one + kind));
}

/** Longer endings come first, and then the stems that change least. A form without accents may have lost them. */
export function readingsOf(given: string): VerbReading[] {
  if (given.length > LONGEST_VERB) return [];
  const form = given.toLowerCase();
  const isPlain = withoutAccents(form) === form;
  return rulesFor(form.slice(-2)).flatMap(({ ending, plain, kinds, feats }) => {
    if (!form.endsWith(isPlain ? plain : ending)) return [];
    const stem = withoutAccents(form.slice(0, -ending.length));
    if (/^(?:er|strong)$/.test(kinds[0]) && WITHOUT_I.test(ending) && !SWALLOWS_I.test(stem)) return [];
    return kinds.flatMap((kind) =>
      infinitivesOf(stem, kind).map((infinitive) => ({ infinitive: infinitive.replace(/(?<=[eo])ir$/, "ír"), feats })),
    );
  });
}
