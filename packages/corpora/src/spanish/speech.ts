/** Gives a clause what speech and chat have around one: someone who is addressed, an interjection, its marks. */
import type { Random } from "@hondo/collections";
import type { Word } from "@hondo/sentence";
import { WEATHER, type Clause } from "./clauses.js";
import { added, ADDED, enclosed, mark, pick, rootOf, stopped, type Draft } from "./drafts.js";

const RATES = { call: 0.16, interjection: 0.1, emphasis: 0.03, marks: 0.15, comma: 0.85, named: 0.6, apposed: 0.15 };

const list = (text: string): string[] => text.trim().split(/\s+/);

/** Those in -o and -or have a feminine and a plural. */
const TITLES =
  list(`amigo hijo niño chico muchacho tío primo hermano abuelo vecino compañero camarero maestro viejo señor
  doctor profesor director`);
const FIXED_TITLES = {
  m: list("papá jefe hombre cariño amor capitán agente joven"),
  f: list("mamá mujer señorita jefa"),
};
const GREETINGS = list("hola hola hola adiós chao chau ey oye gracias perdón");
const INTERJECTIONS = [
  ...GREETINGS,
  ...list(
    "ah oh ay eh uf uy bah vale vaya ok okay ojo guau caramba bueno ja jaja jajaja jeje jajajaja mmm ups hala ajá",
  ),
];

function titleOf(random: Random): Word {
  const gender = pick(["m", "f"] as const, random);
  if (random() < 0.3) {
    const title = pick(FIXED_TITLES[gender], random);
    return added(title, title, `nc${gender}s000`, 0, "root");
  }
  const lemma = pick(TITLES, random);
  const single = gender === "f" ? lemma.replace(/o?$/, "a") : lemma;
  const isPlural = random() < 0.2;
  const form = isPlural ? single + (single.endsWith("r") ? "es" : "s") : single;
  return added(form, gender === "f" ? single : lemma, `nc${gender}${isPlural ? "p" : "s"}000`, 0, "root");
}

const interjection = (form: string, head: number, deprel: string): Word => ({
  ...added(form, form, "i", head, deprel),
  id: ADDED.greeting,
  upos: "INTJ",
  feats: {},
});

export class Speech {
  /** `names` are people's first names. */
  constructor(private readonly names: readonly Word[]) {}

  /** A greeting or an exclamation, alone or to someone. */
  greeting(random: Random): Draft {
    const isCalled = random() < 0.7;
    const alone = [interjection(pick(isCalled ? GREETINGS : INTERJECTIONS, random), 0, "root")];
    const draft = isCalled ? [...alone, ...this.comma(ADDED.call, random), this.call(ADDED.greeting, random)] : alone;
    return random() < 0.5 ? enclosed(draft, "¡!", random) : stopped(draft);
  }

  spoken({ draft: given, kind }: Clause, random: Random): Draft {
    const { id } = rootOf(given);
    const draft = random() < RATES.emphasis ? emphasised(given, random) : [...given];
    if (kind === "statement" && random() < RATES.named) draft.unshift(...this.subjectFor(given, random));
    const before: Word[] = [];
    if (random() < RATES.interjection)
      before.push(interjection(pick(INTERJECTIONS, random), id, "discourse"), ...this.comma(ADDED.greeting, random));
    if (random() < RATES.call * (kind === "statement" ? 1 : 2)) {
      // Without its comma, a name would as well be the subject.
      const [call, comma] = [this.call(id, random), mark(",", ADDED.call)];
      if (random() < 0.5) before.push(call, comma);
      else draft.push(comma, call);
    }
    const hasMarks = kind === "question" || random() < RATES.marks;
    return [...before, ...(hasMarks ? enclosed(draft, kind === "order" ? "¡!" : "¿?", random) : stopped(draft))];
  }

  /** A name that is a subject, or the model would take any name before a short clause for a call. */
  private subjectFor(draft: Draft, random: Random): Word[] {
    const verb = draft.find(({ feats }) => feats.VerbForm === "Fin");
    const isThird = verb?.feats.Person === "3" && verb.feats.Number === "Sing" && verb.feats.Mood === "Ind";
    const isFree = draft.every(({ deprel = "" }) => !deprel.startsWith("nsubj") && deprel !== "aux:pass");
    if (!isThird || !isFree || this.names.length === 0 || WEATHER.includes(verb.lemma ?? "")) return [];
    const name = { ...pick(this.names, random), id: ADDED.label, head: rootOf(draft).id, deprel: "nsubj" };
    if (random() >= RATES.apposed) return [name];
    const title = { ...titleOf(random), id: ADDED.apposition, head: name.id, deprel: "appos" };
    if (title.feats.Number === "Plur") return [name];
    const own = added("mi", "mi", "dp1css", title.id, "det");
    return [name, mark(",", title.id), own, title, mark(",", title.id)];
  }

  private comma(head: number, random: Random): Word[] {
    return random() < RATES.comma ? [mark(",", head)] : [];
  }

  private call(head: number, random: Random): Word {
    const word = this.names.length > 0 && random() < 0.5 ? pick(this.names, random) : titleOf(random);
    return { ...word, id: ADDED.call, head, deprel: "vocative" };
  }
}

/** With Markdown's asterisks around one word. */
function emphasised(draft: Draft, random: Random): Draft {
  const word = pick(draft, random);
  const stars = Array.from(pick(["**", "**", "*", "_"], random), (star) => mark(star, word.id));
  const isContent = /^(?:NOUN|ADJ|VERB|PROPN)$/.test(word.upos ?? "") && word.id > 0;
  return draft.flatMap((one) => (one === word && isContent ? [...stars, one, ...stars] : one));
}
