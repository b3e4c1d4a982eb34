/** Which verbs have a null subject, and where it stands. The tree says which may, and the network how likely each place is. */
import { finiteVerbOf, isSubject, type Word } from "@hondo/sentence";

/** A third person may be impersonal or share a subject, so its places must add up to this. Chosen on development data. */
const LEAST_LIKELY = 0.4;
/** Each is one more leaf for the chart, so a run of verbs does not get one for every word. */
const mostIn = (words: number): number => 8 + (words >> 3);

/** A finite verb without a subject, and the words before which one could stand. */
export interface Vacancy {
  verb: Word;
  places: number[];
}

/** A subject stands between two phrases of its clause, after any conjunction and before the verb. */
export function vacanciesOf(words: readonly Word[], dependents: readonly Word[][]): Vacancy[] {
  const edgeOf = ({ id }: Word): number => {
    const first = dependents[id].at(0);
    return first && first.id < id ? edgeOf(first) : id;
  };
  const vacancies: Vacancy[] = [];
  for (const head of words) {
    const own = dependents[head.id];
    const verb = finiteVerbOf(head, own);
    if (!verb || own.some(isSubject)) continue;
    const before = own.filter(({ id }) => id < verb.id);
    const opened = before.findLastIndex(({ deprel }) => deprel === "mark" || deprel === "cc");
    vacancies.push({ verb, places: [verb.id, ...before.slice(opened + 1).map(edgeOf)] });
  }
  return vacancies;
}

/** By the word that it stands before, each null subject's verb. `likelihood` is 0 inside a unit. */
export function nullSubjectsOf(
  vacancies: readonly Vacancy[],
  words: number,
  likelihood: (place: number) => number,
): Map<number, Word> {
  const verbs = new Map<number, Word>();
  for (const { verb, places } of vacancies) {
    const open = places.filter((place) => !verbs.has(place) && likelihood(place) > 0);
    const isPersonal = verb.feats.Person === "1" || verb.feats.Person === "2";
    const total = open.reduce((sum, place) => sum + likelihood(place), 0);
    if (open.length === 0 || verbs.size >= mostIn(words) || !(isPersonal || total > LEAST_LIKELY)) continue;
    verbs.set(
      open.reduce((a, b) => (likelihood(b) > likelihood(a) ? b : a)),
      verb,
    );
  }
  return verbs;
}
