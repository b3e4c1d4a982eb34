/** Small Spanish documents with their mentions, made by a program, from which a model can learn coreference in seconds. */
import { seeded } from "@hondo/collections";

const WOMEN = ["Marta", "Julia", "Elena", "Carmen", "Lucía", "Ana"];
const MEN = ["Pedro", "Sergio", "Diego", "Pablo", "Andrés", "Luis"];
const SURNAMES = ["Olmedo", "Serrano", "Ibarra", "Montes", "Robles", "Pardo", "Lama", "Nieto", "Soler", "Vidal"];
const MEETINGS = ["visitó", "llamó", "saludó", "esperó"];
const DEEDS = ["compró", "vendió", "pintó", "perdió", "encontró"];
const THINGS = ["un coche", "una casa", "un libro", "una mesa", "un barco", "una silla"];

function storyOf(random, number) {
  const any = (list) => list[Math.floor(random() * list.length)];
  const [her, his] = [any(SURNAMES.slice(0, 5)), any(SURNAMES.slice(5))];
  const [woman, man] = ["w", "m"].map((who) => `${who}${number}`);
  const people = [
    { id: woman, pronoun: "Ella", name: [any(WOMEN), her] },
    { id: man, pronoun: "Él", name: [any(MEN), his] },
  ];
  const named = ({ id, name }) => [`${name[0]} (${id}--1`, `${name[1]} ${id})`];
  const [first, second] = random() < 0.5 ? people : people.toReversed();
  const sentences = [[...named(first), any(MEETINGS), "a", ...named(second), "."]];
  for (let subject = first, i = 0; i < 4; i++) {
    const dropsSubject = random() < 0.4;
    if (!dropsSubject) subject = any(people);
    const verb = any(DEEDS);
    const opening = dropsSubject
      ? [`∅ (${subject.id}--1)`, verb[0].toUpperCase() + verb.slice(1)]
      : [`${random() < 0.7 ? subject.pronoun : subject.name[1]} (${subject.id}--1)`, verb];
    sentences.push([...opening, ...any(THINGS).split(" "), "."]);
  }
  return `# newdoc\n${sentences.map(conlluOf).join("")}`;
}

function conlluOf(items) {
  let id = 0;
  const lines = items.map((item) => {
    const [form, mark] = item.split(" ");
    const start = form === "∅" ? `0.1\t_${"\t_".repeat(6)}\t1:nsubj` : `${++id}\t${form}${"\t_".repeat(7)}`;
    return `${start}\t${mark ? `Entity=${mark}` : "_"}\n`;
  });
  return `${lines.join("")}\n`;
}

/** Gives so many documents, as CoNLL-U without tags or trees. */
export function stories(count, seed = 1) {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, i) => storyOf(random, i)).join("");
}
