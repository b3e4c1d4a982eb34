/** Finds the readings that a Portuguese verb form could have. */
import { byStemTable, readerOfEndings, stemChanger, stemTable, type Endings } from "../endings.js";

/** `future` goes on the infinitive, `strong` on an irregular preterite, and `present` on an irregular first person. */
const ENDINGS: Endings = [
  ["ar", "Ind Pres", "o as a amos ais am"],
  ["er", "Ind Pres", "o es e emos eis em"],
  ["ir", "Ind Pres", "o es|is e|i imos is|ís em"],
  ["present", "Ind Pres", "o"],
  ["ar", "Ind Past", "ei aste ou amos|ámos astes aram"],
  ["er", "Ind Past", "i este eu emos estes eram"],
  ["ir", "Ind Past", "i|í iste|íste iu imos|ímos istes iram|íram"],
  ["strong", "Ind Past", "e este e emos estes eram"],
  ["ar", "Ind Imp", "ava avas ava ávamos áveis avam"],
  ["er ir", "Ind Imp", "ia|ía ias|ías ia|ía íamos íeis iam|íam"],
  ["imperfect", "Ind Imp", "a as a amos eis am"],
  ["ar", "Ind Pqp", "ara aras ara áramos áreis aram"],
  ["er strong", "Ind Pqp", "era eras era êramos|éramos êreis|éreis eram"],
  ["ir", "Ind Pqp", "ira iras ira íramos íreis iram"],
  ["future", "Ind Fut", "ei ás á emos eis ão"],
  ["future", "Cnd", "ia ias ia íamos íeis iam"],
  ["ar", "Sub Pres", "e es e emos eis em"],
  ["er ir present", "Sub Pres", "a as a amos ais am"],
  ["ar", "Sub Imp", "asse asses asse ássemos ásseis assem"],
  ["er strong", "Sub Imp", "esse esses esse êssemos|éssemos êsseis|ésseis essem"],
  ["ir", "Sub Imp", "isse|ísse isses isse|ísse íssemos ísseis issem|íssem"],
  ["ar", "Sub Fut", "ar ares ar armos ardes arem"],
  ["er strong", "Sub Fut", "er eres er ermos erdes erem"],
  ["ir", "Sub Fut", "ir ires ir irmos irdes irem|írem"],
  ["ar", "Imp", "- a e emos ai em"],
  ["er ir present", "Imp", "- e a amos ei|i am"],
  ["future", "Inf", "es|mos|des|em"],
  ["=ser =ir", "Ind Past", "fui foste foi fomos fostes foram"],
  ["=ser =ir", "Sub Imp", "fosse fosses fosse fôssemos fôsseis fossem"],
  ["=ser =ir", "Sub Fut", "for fores for formos fordes forem"],
  ["=ir", "Ind Pres", "vou vais vai vamos ides vão"],
  ["=ir", "Sub Pres", "vá vás vá vamos vades vão"],
  ["=ter", "Ind Pres", "- tens|téns tem|tém temos tendes têm"],
  ["=vir", "Ind Pres", "- vens|véns vem|vém vimos vindes vêm"],
  ["=ver", "Ind Pres", "- vês vê vemos vedes veem|vêem"],
  ["=ver", "Ind Past", "vi viste viu vimos vistes viram"],
  ["=ler", "Ind Pres", "leio lês lê lemos ledes leem|lêem"],
  ["=dar", "Ind Pres", "dou dás dá damos dais dão"],
  ["=dar", "Ind Past", "dei deste deu demos destes deram"],
  ["=dar", "Sub Pres", "dê dês dê demos deis deem|dêem"],
  ["=saber", "Ind Pres", "sei"],
  ["=ter", "Ind Past", "- - teve"],
  ["=vir", "Ind Past", "vim - veio"],
  ["=fazer", "Ind Past", "fiz - fez"],
  ["=querer", "Ind Past", "quis - quis"],
  ["por", "Ind Pres", "- ões õe omos ondes õem"],
  ["por", "Ind Past", "us - ôs"],
  ["zer", "Ind Pres", "- - z"],
  ["ar", "Ger", "ando"],
  ["er", "Ger", "endo"],
  ["ir", "Ger", "indo"],
  ["ar", "Part", "ado|ada|ados|adas"],
  ["er ir", "Part", "ido|ida|idos|idas|ído|ída|ídos|ídas"],
];

const SPELLINGS: Record<string, [RegExp, string][]> = {
  ar: [
    [/qu$/, "c"],
    [/gu$/, "g"],
    [/c$/, "ç"],
    [/ei$/, "e"],
    [/ei$/, "i"],
  ],
  er: [
    [/ç$/, "c"],
    [/j$/, "g"],
    [/g$/, "gu"],
  ],
};
const STEMS: Record<string, ((stem: string) => string[]) | undefined> = {
  ar: stemChanger(SPELLINGS.ar),
  er: stemChanger(SPELLINGS.er),
  ir: stemChanger([
    ...SPELLINGS.er,
    [/i(?=[^aeiou]+u?$)/, "e"],
    [/u(?=[^aeiou]+$)/, "o"],
    [/(?<=s)o(?=[bm]$)|(?<=f)o(?=g$)|(?<=c)o(?=sp$|d$)/, "u"],
    [/(?<=a)i$/, ""],
    [/(?<=tr)ó$/, "u"],
  ]),
};

const IRREGULAR_STEMS: Record<string, string[][] | undefined> = {
  strong: stemTable(`tiv:ter estiv:estar pud:poder pôd:poder pus:por soub:saber coub:caber quis:querer fiz:fazer vi:vir
    diss:dizer troux:trazer houv:haver`),
  present: stemTable(`tenh:ter venh:vir ponh:por faç:fazer dig:dizer trag:trazer poss:poder vej:ver peç:pedir meç:medir
    ouç:ouvir oiç:ouvir perc:perder valh:valer caib:caber saib:saber queir:querer haj:haver sej:ser estej:estar lei:ler crei:crer`),
  imperfect: stemTable("tinh:ter tính:ter vinh:vir vính:vir punh:por púnh:por"),
  future: stemTable("ar:ar er:er ir:ir por:por far:fazer dir:dizer trar:trazer"),
  por: stemTable("p:por"),
};

function infinitivesOf(stem: string, _plain: string, kind: string): string[] {
  if (kind === "zer") return [`${stem}zer`, `${stem}zir`];
  const changed = STEMS[kind]?.(stem)
    .filter(({ length }) => length > 1)
    .map((one) => one + kind);
  return changed ?? byStemTable(stem, IRREGULAR_STEMS[kind] ?? []).map((one) => (one === "por" ? "pôr" : one));
}

export const readingsOf = readerOfEndings(ENDINGS, infinitivesOf);
