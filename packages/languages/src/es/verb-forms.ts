/** Finds the readings that a Spanish verb form could have. */
import { byStemTable, readerOfEndings, stemChanger, stemTable, type Endings } from "../endings.js";

/** The ends of infinitives, with the stems of their irregular participles. */
const PARTICIPLES =
  stemTable(`scribir:scrit scribir:script abrir:abiert cubrir:cubiert poner:puest volver:vuelt solver:suelt
  hacer:hech facer:fech decir:dich ver:vist romper:rot morir:muert imprimir:impres freír:frit`).map(
    ([verb, stem]) => [`=${verb}`, "Part", `${stem}o|${stem}a|${stem}os|${stem}as`] as const,
  );

/** The endings include those of voseo. The kind `future` goes on the infinitive, and `strong` on an irregular preterite. */
const ENDINGS: Endings = [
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
  ["ar", "Sub Fut", "are ares are áremos areis aren"],
  ["er ir strong", "Sub Fut", "iere|ere ieres|eres iere|ere iéremos|éremos iereis|ereis ieren|eren"],
  ["=ser =ir", "Sub Fut", "fuere fueres fuere fuéremos fuereis fueren"],
  ["ar", "Imp", "- a|á e emos ad|a en"],
  ["er", "Imp", "- e|é a amos ed|e an"],
  ["ir", "Imp", "- e|í a amos id|í an"],
  ["subjunctive", "Imp", "- - a amos - an"],
  ["=ser", "Ind Pres", "soy eres|sos es somos sois son"],
  ["=ser", "Ind Imp", "era eras era éramos erais eran"],
  ["=ser", "Sub Pres", "sea seas sea seamos seáis sean"],
  ["=ser", "Ger", "siendo"],
  ["=ir", "Ind Pres", "voy vas va vamos vais van"],
  ["=ir", "Ind Imp", "iba ibas iba íbamos ibais iban"],
  ["=ir", "Imp", "- ve - vamos id -"],
  ["=ser =ir", "Ind Past", "fui fuiste fue fuimos fuisteis fueron"],
  ["=ser =ir", "Sub Imp", "fuera|fuese fueras|fueses fuera|fuese fuéramos|fuésemos fuerais|fueseis fueran|fuesen"],
  ["=estar", "Ind Pres", "estoy estás está - - están"],
  ["=estar", "Sub Pres", "esté estés esté - - estén"],
  ["=dar", "Ind Pres", "doy das da damos dais dan"],
  ["=dar", "Ind Past", "di diste dio dimos disteis dieron"],
  ["=dar", "Ind Imp", "daba dabas daba dábamos dabais daban"],
  ["=dar", "Sub Pres", "dé des dé demos deis den"],
  ["=dar", "Sub Imp", "diera|diese dieras|dieses diera|diese diéramos|diésemos dierais|dieseis dieran|diesen"],
  ["=dar", "Imp", "- da - - dad -"],
  ["=ver", "Ind Pres", "veo ves|vés ve|vé vemos veis ven|vén"],
  ["=ver", "Ind Past", "vi viste vio vimos visteis vieron"],
  ["=ver", "Ind Imp", "veía veías veía veíamos veíais veían"],
  ["=ver", "Sub Pres", "vea veas vea veamos veáis vean"],
  ["=ver", "Sub Imp", "viera|viese vieras|vieses viera|viese viéramos|viésemos vierais|vieseis vieran|viesen"],
  ["=reír", "Ind Pres", "río ríes ríe reímos reís ríen"],
  ["=reír", "Ind Past", "reí reíste rio|rió reímos reísteis rieron"],
  ["=reír", "Sub Pres", "ría rías ría riamos riáis rían"],
  ["=reír", "Sub Imp", "riera|riese rieras|rieses riera|riese riéramos|riésemos rierais|rieseis rieran|riesen"],
  ["=reír", "Ger", "riendo"],
  ["=ver", "Imp", "- ve|vé - - ved -"],
  ["=ser", "Imp", "- sé - - sed -"],
  ["=saber", "Ind Pres", "sé"],
  ["=decir", "Imp", "- di|dí"],
  ["=hacer", "Imp", "- haz"],
  ["=poner", "Imp", "- pon|pón"],
  ["=salir", "Imp", "- sal"],
  ["=tener", "Imp", "- ten|tén"],
  ["=venir", "Imp", "- ven|vén"],
  ["ar", "Ger", "ando"],
  ["er ir", "Ger", "iendo|endo"],
  ["ar", "Part", "ado|ada|ados|adas"],
  ["er ir", "Part", "ido|ida|idos|idas|ído|ída|ídos|ídas"],
  ...PARTICIPLES,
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

const DIPHTHONGS: [RegExp, string][] = [
  [/(?:ie|^ye)(?=[^aeiou]+u?$)/, "e"],
  [/h?ue(?=[^aeiou]+u?$)/, "o"],
];
const stemsInAr = stemChanger([[/qu$/, "c"], [/gu$/, "g"], [/c$/, "z"], [/(?<=j)ue(?=g$)/, "u"], ...DIPHTHONGS]);
const otherStems = stemChanger([
  [/g$/, "gu"],
  [/zc$|z$/, "c"],
  [/j$/, "g"],
  [/(?<=[nl])g$|ig$|y$/, ""],
  [/(?<=[hf])ag$/, "ac"],
  [/dig$/, "dec"],
  [/ie(?=r$)/, "i"],
  ...DIPHTHONGS,
  [/i(?=[^aeiou]+u?$)/, "e"],
  [/(?<=d)u(?=rm$)|(?<=m)u(?=r$)/, "o"],
]);

const IRREGULAR_STEMS: Record<string, string[][] | undefined> = {
  strong: stemTable(`estuv:estar anduv:andar tuv:tener pud:poder pus:poner sup:saber cup:caber quis:querer hic:hacer
    hiz:hacer fic:facer fiz:facer vin:venir dij:decir duj:ducir traj:traer hub:haber`),
  subjunctive: stemTable("sep:saber quep:caber hay:haber vay:ir"),
};

/** `oír` and `reír` keep their accent. */
const accented = (infinitive: string): string => infinitive.replace(/(?<=[eo])ir$/, "ír");

function infinitivesOf(_written: string, stem: string, kind: string, ending: string): string[] {
  if (stem === "") return [];
  if (kind === "future")
    return FUTURE_STEMS.filter((pair) => pair[0].test(stem)).map(([from, to]) => accented(stem.replace(from, to)));
  if (kind !== "ar" && kind !== "subjunctive" && WITHOUT_I.test(ending) && !SWALLOWS_I.test(stem)) return [];
  const irregular = IRREGULAR_STEMS[kind];
  if (irregular) return byStemTable(stem, irregular).map(accented);
  const infinitives: string[] = [];
  for (const one of (kind === "ar" ? stemsInAr : otherStems)(stem))
    if (one.length > 1 || one === "o") infinitives.push(kind === "ir" ? accented(one + kind) : one + kind);
  return infinitives;
}

export const readingsOf = readerOfEndings(ENDINGS, infinitivesOf);
