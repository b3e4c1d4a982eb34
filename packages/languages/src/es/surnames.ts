/** Tells a name from a verb with a pronoun, where both are spelt alike: `Reverte` is not `rever` + `te`. */
import { wordList } from "@hondo/collections";
import type { Lexicon } from "../language.js";
import { readingsOf } from "./verb-forms.js";

/** The subject of these verbs is often an infinitive, as in `Cuidarte es lo primero`. */
const AFTER_INFINITIVES = new Set(
  wordList(`ser estar haber hacer resultar parecer costar valer ayudar servir significar implicar suponer requerir exigir
    poder deber soler ir tener dar doler cambiar mejorar reducir aumentar permitir evitar importar empezar llevar`),
);
/** These cannot be nouns, as most verbs in the present can: `Ponte crema`. */
const PLAIN_PRESENTS = new Set(
  wordList("es está ha tiene dice cree quiere puede debe asegura afirma explica sostiene"),
);
const AFTER_SUBJECTS = /^(?:[,(y]|no|se|les?|también|nunca|ya|\p{Lu}\p{Ll}+)$/u;

/** Some verbs are often written with pronouns, as `cuidar` is and `rodar` is not. */
const takesPronouns = (infinitive: string, { isWord }: Lexicon): boolean =>
  wordList("me nos se lo la le").filter((pronoun) => isWord(infinitive + pronoun)).length > 1;

/** At a sentence's start the capital says nothing, but a name is followed by its own verb. */
function isSubject(host: string, after: string, lexicon: Lexicon): boolean {
  const verbs = /^\p{Ll}/u.test(after)
    ? readingsOf(after).filter(
        ({ infinitive, feats }) =>
          feats.Person === "3" && feats.Number === "Sing" && /Ind|Cnd/.test(feats.Mood) && lexicon.isVerb(infinitive),
      )
    : [];
  const isPlainVerb =
    PLAIN_PRESENTS.has(after) || (/(?:ó|á|aba|ría|^fue|^dijo|^hizo|uvo|^era)$/.test(after) && verbs.length > 0);
  // Few nouns are spelt as the present of a verb in -er or -ir.
  const isLikelyVerb = verbs.length > 0 && after.endsWith("e") && after !== "parte";
  if (!host.endsWith("r")) return isPlainVerb || isLikelyVerb;
  if (!takesPronouns(host, lexicon)) return isPlainVerb || verbs.length > 0 || AFTER_SUBJECTS.test(after);
  const fitsInfinitive = verbs.some(({ infinitive }) => AFTER_INFINITIVES.has(infinitive));
  return verbs.length > 0 && !fitsInfinitive && !lexicon.isWord(`${host}me`) && !lexicon.isWord(`${host}nos`);
}

export function isName(
  token: string,
  forms: readonly string[],
  before: string,
  after: string,
  lexicon: Lexicon,
): boolean {
  if (forms.length !== 2 || !/^\p{Lu}[a-zñ]+$/u.test(token)) return false;
  const host = forms[0].toLowerCase();
  // Names end as `Rodarte`, `Ponte` and `Varela` do, and hardly as `Hacerlo` and `Dime`.
  if (!(host.endsWith("r") ? /^te$/ : /^(?:te|l[aeo]s?)$/).test(forms[1])) return false;
  if (/^[\p{L},]/u.test(before)) return true;
  return isSubject(host, after, lexicon);
}
