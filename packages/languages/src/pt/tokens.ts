/** Portuguese abbreviations, pronouns inside verbs, and contractions that are spelt like other words. */
import { wordList } from "@hondo/collections";
import { inBothGenders, type Language } from "../language.js";

/** A pronoun between the stem of a future or a conditional and its ending: "dir-lhe-ei". */
const MESOCLISIS = String.raw`(\p{L}{1,30}[ráêíôi])((?:-(?:[mts]e|lh[eoa]s?|n?os|vos|[mtln][oa]s?)){1,2})-(e(?:i|is|mos)|ás?|ão|ia[sm]?|íamos|íeis)(?![\p{L}-])`;
const WHOLE_MESOCLISIS = new RegExp(`^${MESOCLISIS}$`, "iu");
const STEMS: Partial<Record<string, string>> = { á: "ar", ê: "er", í: "ir", i: "ir", ô: "or" };

function splitMesoclisis(token: string): string[] | undefined {
  const match = WHOLE_MESOCLISIS.exec(token);
  if (!match) return undefined;
  const [, stem, pronouns, ending] = match;
  const last = stem.slice(-1);
  return [stem.slice(0, -1) + (STEMS[last] ?? last) + ending, ...pronouns.slice(1).split("-")];
}

const among = (text: string): RegExp => new RegExp(`^(?:${wordList(text).join("|")})$`);
const ARTICLE = among("os? as? uma? uns umas");
const BEFORE_VERB = among("não nunca jamais eu tu [mt]e lhes?");
/** What follows `em os` and has no plural ending. */
const UNINFLECTED = among(`quatro cinco sete oito nove dez [a-z]{2,6}ze deza?[a-z]+ vinte [a-z]+nta cem mil que quase
  cerca bem mal já agora ainda tão então recém pouco muito ex pré pós`);

/** Contractions, each with the neighbours that show it to be one word: a pronoun, a verb or a noun. */
const HOMOGRAPHS = new Map<string, (before: string, after: string) => boolean>([
  [
    "nos",
    (before, after) =>
      /^\p{Ll}+$/u.test(after) &&
      (after.endsWith("s")
        ? /^(?:não|nunca|nós)$/.test(before) && /[aei]mos$/.test(after)
        : !UNINFLECTED.test(after) && !/^[a-z]*[kwy]|[bcdfgnpt]$/.test(after)),
  ],
  [
    "consigo",
    (before, after) => BEFORE_VERB.test(before) || /^(?:|já|só|nem|mal)$/.test(before) || /[aei]r$/.test(after),
  ],
  ...["deste", "desse", "desses"].map(
    (form) =>
      [
        form,
        (before: string, after: string) =>
          /^(?:eu|tu|[mt]e|lhes?)$/.test(before) ||
          (ARTICLE.test(after) && /^(?:não|el[ea]|você|que|se)$/.test(before)),
      ] as const,
  ),
  ["pelo", (before) => /^(?:o|um|seu|cujo)$/.test(before)],
]);

function splitInContext(token: string, before: string, after: string): string[] | undefined {
  if (token.includes("-")) return splitMesoclisis(token);
  return HOMOGRAPHS.get(token.toLowerCase())?.(before.toLowerCase(), after) ? [token] : undefined;
}

export const TOKENS: Partial<Language> = {
  abbreviations: {
    leading:
      wordList(`sr sra srta srs sras dr dra drs dras prof profa eng arq exmo exma ilmo ilma gen cel sgt pe sto sta av
      art arts pág págs vol cf`),
    closing: wordList("ltda lda cia coop soc ind corp inc ltd bros etc jr"),
  },
  stops: {
    beforeNumbers: wordList(
      "fig figs tab cap p pp n tel fl fls inc ap apto jan fev abr mai jun jul ago set out nov dez",
    ),
    units: wordList("mm cm m km mg g gr kg ml l h hs min seg"),
    openers:
      wordList(`os as um uma este esta isto isso esse essa seu sua não ninguém nada nunca já eu ele ela eles se em no na por
      para com sem após mas quando como depois então também assim hoje ontem agora é era foi são há está tem`),
    lettered: wordList("plano vitamina hepatite tipo grupo classe anexo letra série opção categoria zona fase século"),
    companies: wordList("ltda lda cia coop soc ind corp inc ltd bros co"),
    companyWords: wordList("me epp eireli sa pictures studios"),
  },
  headings: {
    divisions: wordList("artigo cláusula clausula parágrafo capítulo título seção secção anexo"),
    ordinals: inBothGenders("primeiro segundo terceiro quarto quinto sexto sétimo oitavo nono décimo vigésimo único"),
  },
  wholeTokens: new RegExp(MESOCLISIS, "iuy"),
  splitInContext,
};
