/** Gives a clause what speech and chat have around one: someone who is addressed, an interjection, its marks. */
import { wordList, type Random } from "@hondo/collections";
import type { Word } from "@hondo/sentence";
import { WEATHER, type Clause } from "./clauses.js";
import { newWord, NEW_ID, enclosed, mark, pick, rootOf, withFullStop, type Draft } from "../drafts.js";

const RATES = {
  vocative: 0.16,
  interjection: 0.1,
  emphasis: 0.03,
  marks: 0.15,
  comma: 0.85,
  named: 0.6,
  apposed: 0.15,
};

/** Each of these titles also has a feminine and a plural. */
const TITLES =
  wordList(`amigo hijo niño chico muchacho tío primo hermano abuelo vecino compañero camarero maestro viejo señor
  doctor profesor director`);
const FIXED_TITLES = {
  m: wordList("papá jefe hombre cariño amor capitán agente joven"),
  f: wordList("mamá mujer señorita jefa"),
};
const GREETINGS = wordList("hola hola hola adiós chao chau ey oye gracias perdón");
const INTERJECTIONS = GREETINGS.concat(
  wordList(
    "ah oh ay eh uf uy bah vale vaya ok okay ojo guau caramba bueno ja jaja jajaja jeje jajajaja mmm ups hala ajá",
  ),
);

function titleOf(random: Random): Word {
  const gender = pick(["m", "f"] as const, random);
  if (random() < 0.3) {
    const title = pick(FIXED_TITLES[gender], random);
    return newWord(title, title, `nc${gender}s000`, 0, "root");
  }
  const lemma = pick(TITLES, random);
  const single = gender === "f" ? lemma.replace(/o?$/, "a") : lemma;
  const isPlural = random() < 0.2;
  const form = isPlural ? single + (single.endsWith("r") ? "es" : "s") : single;
  return newWord(form, gender === "f" ? single : lemma, `nc${gender}${isPlural ? "p" : "s"}000`, 0, "root");
}

const interjection = (form: string, head: number, deprel: string): Word => ({
  ...newWord(form, form, "i", head, deprel),
  id: NEW_ID.greeting,
  upos: "INTJ",
  feats: {},
});

export class SpeechMaker {
  /** `names` are people's first names. */
  constructor(private readonly names: readonly Word[]) {}

  /** Makes a greeting or an exclamation, alone or to someone. */
  greeting(random: Random): Draft {
    const isCalled = random() < 0.7;
    const alone = [interjection(pick(isCalled ? GREETINGS : INTERJECTIONS, random), 0, "root")];
    const draft = isCalled
      ? [...alone, ...this.comma(NEW_ID.vocative, random), this.vocative(NEW_ID.greeting, random)]
      : alone;
    return random() < 0.5 ? enclosed(draft, "¡!", random) : withFullStop(draft);
  }

  spoken({ draft: given, kind }: Clause, random: Random): Draft {
    const { id } = rootOf(given);
    const draft = random() < RATES.emphasis ? emphasised(given, random) : [...given];
    if (kind === "statement" && random() < RATES.named) draft.unshift(...this.subjectFor(given, random));
    const before: Word[] = [];
    if (random() < RATES.interjection)
      before.push(interjection(pick(INTERJECTIONS, random), id, "discourse"), ...this.comma(NEW_ID.greeting, random));
    if (random() < RATES.vocative * (kind === "statement" ? 1 : 2)) {
      // Without its comma, a name would as well be the subject.
      const vocative = this.vocative(id, random);
      const comma = mark(",", NEW_ID.vocative);
      if (random() < 0.5) before.push(vocative, comma);
      else draft.push(comma, vocative);
    }
    const hasMarks = kind === "question" || random() < RATES.marks;
    return [...before, ...(hasMarks ? enclosed(draft, kind === "order" ? "¡!" : "¿?", random) : withFullStop(draft))];
  }

  /** Names must also come as subjects, or the model would take any name before a short clause for a vocative. */
  private subjectFor(draft: Draft, random: Random): Word[] {
    const verb = draft.find(({ feats }) => feats.VerbForm === "Fin");
    const isThird = verb?.feats.Person === "3" && verb.feats.Number === "Sing" && verb.feats.Mood === "Ind";
    const isFree = draft.every(({ deprel = "" }) => !deprel.startsWith("nsubj") && deprel !== "aux:pass");
    if (!isThird || !isFree || this.names.length === 0 || WEATHER.includes(verb.lemma ?? "")) return [];
    const name = { ...pick(this.names, random), id: NEW_ID.label, head: rootOf(draft).id, deprel: "nsubj" };
    if (random() >= RATES.apposed) return [name];
    const title = { ...titleOf(random), id: NEW_ID.apposition, head: name.id, deprel: "appos" };
    if (title.feats.Number === "Plur") return [name];
    const own = newWord("mi", "mi", "dp1css", title.id, "det");
    return [name, mark(",", title.id), own, title, mark(",", title.id)];
  }

  private comma(head: number, random: Random): Word[] {
    return random() < RATES.comma ? [mark(",", head)] : [];
  }

  private vocative(head: number, random: Random): Word {
    const word = this.names.length > 0 && random() < 0.5 ? pick(this.names, random) : titleOf(random);
    return { ...word, id: NEW_ID.vocative, head, deprel: "vocative" };
  }
}

/** Puts Markdown's emphasis around one word. */
function emphasised(draft: Draft, random: Random): Draft {
  const word = pick(draft, random);
  const stars = Array.from(pick(["**", "**", "*", "_"], random), (star) => mark(star, word.id));
  const isContent = /^(?:NOUN|ADJ|VERB|PROPN)$/.test(word.upos ?? "") && word.id > 0;
  return draft.flatMap((one) => (one === word && isContent ? [...stars, one, ...stars] : one));
}
