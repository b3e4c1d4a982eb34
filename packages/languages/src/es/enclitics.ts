/** Spanish pronouns that are written onto a verb: `dámelo` is `da` + `me` + `lo`. */
import { withoutAccents } from "../accents.js";
import type { Lexicon } from "../language.js";
import { readingsOf } from "./verb-forms.js";

const ENCLITICS = /(se)?(te|os)?(me|nos)?(l[aeo]s?)?$/iy;
const ENDS_IN_PRONOUN = /(?:[smt]e|os|l[aeo]s?)$/i;

/** A verb loses the accent that its pronouns called for, but `oír` and `dé` keep their own. */
function spelledAlone(host: string): string {
  if (!/[áéíóú]/i.test(host)) return host;
  return /[aeo]í[rd]$|^(dé|esté)$/i.test(host) ? host : host.replace(/[áéíóú]/gi, withoutAccents);
}

/** Lists each way to read a token as a verb and its pronouns, with the most pronouns first. */
export function encliticReadings(token: string): string[][] {
  if (!ENDS_IN_PRONOUN.test(token)) return [];
  const readings: string[][] = [];
  for (let cut = Math.max(2, token.length - 8); cut <= token.length - 2; cut++) {
    ENCLITICS.lastIndex = cut;
    const match = ENCLITICS.exec(token);
    if (!match) continue;
    const pronouns = (match.slice(1) as (string | undefined)[]).filter((pronoun) => pronoun !== undefined);
    readings.push([spelledAlone(token.slice(0, cut)), ...pronouns]);
  }
  return readings;
}

const SHORT_IMPERATIVES =
  /^(?:da|den?|dé|demo|vamo|di|haz|ve|ten|ven|sal|oye|(?:pro|su|dis|com|ex|im|re)?pon|(?:man|de|con|ob|sos|re)ten|este|esté)$/;

const isVerbForm = (form: string, isVerb: Lexicon["isVerb"]): boolean =>
  readingsOf(form).some(({ infinitive }) => isVerb(infinitive));

function isImperative(host: string, isVerb: Lexicon["isVerb"]): boolean {
  if (SHORT_IMPERATIVES.test(host)) return true;
  if (/[aeií]d$/.test(host)) return isVerb(`${host.slice(0, -1)}r`);
  return /^.{2,}[ae](?:n|mos?)?$/.test(host) && isVerbForm(host.replace(/mo$/, "mos"), isVerb);
}

/** A verb keeps its stress when it takes pronouns, so the token may need an accent. */
function keepsStress(token: string, host: string, pronouns: number, isVerb: Lexicon["isVerb"]): boolean {
  const syllables = host.match(/[aeiouáéíóú]+/g)?.length ?? 0;
  const accented = /[áéíóú]/.test(token);
  if (pronouns > 1) return accented;
  // `detén` is stressed on its last syllable, and `existen` is not.
  return accented || syllables === 1 || host.endsWith("d") || (/(?:pon|ten)$/.test(host) && isVerb(`${host}er`));
}

/** Splits a token that no training text has, if its shape shows a verb with pronouns. */
export function splitEnclitics(token: string, lexicon: Lexicon, opensClause = false): string[] | undefined {
  if (!ENDS_IN_PRONOUN.test(token)) return undefined;
  const { isVerb, isWord, hasDictionary = false } = lexicon;
  const lower = token.toLowerCase();
  const reading = encliticReadings(token).find(([verb, ...pronouns]) => {
    const host = verb.toLowerCase();
    const last = pronouns[0].toLowerCase();
    if (/[aeií]r$/.test(host)) {
      if (isVerb(host)) return true;
      if (host.length <= 4 || last === "os") return false;
      // With a capital it may be a name, unless it is reflexive.
      return (token === lower || last === "se") && (isWord(host) || (last !== "te" && !isWord(lower)));
    }
    if (/(?:ando|[iy]endo)$/.test(host)) return /ándo|éndo/.test(lower) || isWord(host);
    // The imperative drops its d before `os`: `cruzaos` is one, and `cruzados` a participle.
    // Few other words end in `aos`, and many as `correos` does.
    if (last === "os")
      return (
        pronouns.length === 1 &&
        isVerb(`${host}r`) &&
        (lower.endsWith("aos") || (/[eí]os$/.test(lower) && !isWord(lower)))
      );
    // Voseo stresses the last syllable, so one pronoun brings no accent: `decime`.
    if (/^.{3,}[aei]$/.test(host) && pronouns.length === 1 && last !== "se" && isVerb(`${host}r`)) {
      if (host.endsWith("i") || last === "me") return true;
      // Many other words end as `quedate` does, and plural adjectives as `contanos` and `contales` do.
      const mayBeOrder = opensClause && !/nos|les/.test(last);
      if (mayBeOrder && !isWord(lower) && !isVerbForm(lower.replace(/s$/, ""), isVerb)) return true;
    }
    if (!isImperative(host, isVerb)) return false;
    if (!keepsStress(lower, host, pronouns.length, isVerb)) {
      // People leave the accent out, as in `diganme`. English words such as `template` end as `te`, `le` and `se` do.
      const mayBeOrder = opensClause || (token === lower && (host.endsWith("n") || !/[tls]es?$/.test(lower)));
      return mayBeOrder && hasDictionary && !isWord(lower);
    }
    // `huelo` is a verb as it stands.
    const isPlain = !/[áéíóú]/.test(lower) && !SHORT_IMPERATIVES.test(host);
    return !isPlain || !isVerbForm(lower, isVerb);
  });
  // The first person plural drops its s before `nos` and `se`: `vámonos`.
  if (reading && /[ae]mo$/.test(reading[0])) reading[0] += "s";
  return reading;
}
