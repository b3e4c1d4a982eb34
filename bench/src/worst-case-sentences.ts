/** Makes sentences of any length for measuring work: prose, and the sequences of tokens that cost most. */
import type { LoadOptions } from "@hondo/pipeline";

export type Language = "es" | "en";

/** Every parser, with just the layers that it needs. */
export const PARSERS: Record<string, [Language, LoadOptions]> = {
  chart: ["es", { layers: ["hpsg"] }],
  "chart, 10 trees": ["es", { layers: ["hpsg"], nBest: 10 }],
  "top-down": ["es", { layers: ["hpsg"], parsers: { hpsg: "top-down" } }],
  bilexical: ["es", { layers: ["hpsg"], parsers: { hpsg: "bilexical" } }],
  mlp: ["es", { layers: ["hpsg"], parsers: { hpsg: "mlp" } }],
  "supertag-cky": ["es", { layers: ["hpsg"], parsers: { hpsg: "supertag-cky" } }],
  "supertag-cky, no span scores": ["es", { layers: ["hpsg"], parsers: { hpsg: "supertag-cky", spanScores: false } }],
  graph: ["es", { layers: ["dep"] }],
  transition: ["es", { layers: ["dep"], parsers: { dep: "transition" } }],
  beam: ["es", { layers: ["dep"], parsers: { dep: "beam" } }],
  rules: ["es", { layers: ["dep"], parsers: { dep: "rules" } }],
  hybrid: ["es", { layers: ["dep"], parsers: { dep: "hybrid" }, grammar: "es" }],
  "network roles": ["en", { layers: ["dep", "srl"] }],
  "maxent roles": ["en", { layers: ["dep", "srl"], parsers: { srl: "maxent" } }],
};

/** Clauses that run on, so that any stretch of them is like a long sentence. */
const PROSE = {
  es: `El ayuntamiento de la ciudad anunció ayer que las obras del puente nuevo , que empezaron en marzo , terminarán antes
    del invierno si el tiempo lo permite , aunque los vecinos del barrio creen que la empresa no podrá cumplir el plazo
    porque faltan obreros y materiales , mientras que la oposición pidió a la alcaldesa una explicación sobre el coste de
    los trabajos y recordó que el contrato se firmó sin concurso en una reunión a la que sólo asistieron tres concejales ,
    pero un portavoz del gobierno respondió que todos los documentos están en el archivo y que cualquier persona puede
    consultarlos por la mañana , cuando la oficina abre sus puertas al público , y`,
  en: `The council of the city said yesterday that work on the new bridge , which began in March , will end before the winter
    if the weather allows it , although people in the district believe that the company can not meet the deadline because
    it lacks workers and materials , while the opposition asked the mayor for an account of the costs and recalled that
    the contract was signed at a meeting which only three members attended , but a spokesman answered that all the papers
    are in the archive and that anyone may read them in the morning , when the office opens its doors , and`,
};

const STRESS_TOKENS = {
  es: ', y . ( " - que de el se lo no a canta es ha comer casa Ana grande muy 7 ni cuando 😀 zzz'.split(" "),
  en: ', and . ( " - that of the it not to sings is has eat house Ann big very 7 or when 😀 zzz running'.split(" "),
};

/** `count` stretches of prose, each of `length` words. */
export function prose(language: Language, length: number, count: number): string[][] {
  const words = PROSE[language].split(/\s+/);
  const starts = words.flatMap((word, i) =>
    i === 0 || /^(?:que|that|porque|because|pero|but)$/.test(words[i - 1]) ? i : [],
  );
  return Array.from({ length: count }, (_, n) =>
    Array.from({ length }, (_, i) => (i === length - 1 ? "." : words[(starts[n % starts.length] + i) % words.length])),
  );
}

/** Gives each stress token repeated, and then `count` mixtures: short cycles, long runs, and draws from a few. */
export function worstCaseSentences(language: Language, length: number, count: number, seed: number): string[][] {
  const tokens = STRESS_TOKENS[language];
  let state = seed;
  const random = (): number => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const draw = <T>(list: readonly T[]): T => list[Math.floor(random() * list.length)];
  const mixed = Array.from({ length: count }, (_, n) => {
    const some = Array.from({ length: draw([2, 2, 3, 4, 8]) }, () => draw(tokens));
    const kinds: ((place: number) => string)[] = [
      (i) => some[i % some.length],
      (i) => some[Math.floor((i * some.length) / length)],
      () => draw(some),
    ];
    return Array.from({ length }, (_, i) => kinds[n % kinds.length](i));
  });
  return [...tokens.map((token) => new Array<string>(length).fill(token)), ...mixed];
}
