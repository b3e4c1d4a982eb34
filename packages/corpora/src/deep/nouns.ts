/** The actants of Spanish and Portuguese nouns that have no gold roles, by what kind of noun each is. */
import { lemmaOf, type Word } from "@hondo/sentence";
import type { Dependent } from "./derive.js";

export const isNoun = ({ upos = "" }: Word): boolean => /^(?:NOUN|PROPN|PRON|NUM)$/.test(upos);

/** Patterns of lemmas. */
interface NounKinds {
  /** The holder of an office or a tie is the noun's own first actant, so "de la nave" is the second of `capitán`. */
  holder: RegExp;
  /** A quantity, part or kind of something needs that thing, even as a bare noun: "un grupo de amigos". */
  measure: RegExp;
  /** An event or a quality, whose possessive is its first actant: "su llamada", but not "su coche". */
  abstract: RegExp;
  /** After `de`, it only says when. */
  time: RegExp;
}

const kind = (words: string, endings = ""): RegExp =>
  new RegExp(`^(?:${words.trim().split(/\s+/).join("|")})$${endings && `|..(?:${endings.split(" ").join("|")})$`}`);

export const SPANISH_NOUNS: NounKinds = {
  holder: kind(
    `padre madre hij[oa] herman[oa] espos[oa] marido mujer abuel[oa] niet[oa] tí[oa] novi[oa] amig[oa] enemigo colega vecino
    jef[ea] ministr[oa] portavoz líder alcalde miembro rey reina capitán titular delegad[oa] responsable candidat[oa] dueñ[oa]
    rival socio abogad[oa] técnico fiscal juez presidente vicepresidente dirigente representante gerente habitante capital
    secretari[oa] propietari[oa] consejer[oa] compañer[oa] homólogo víctima`,
    "dor dora tor tora sor sora",
  ),
  measure:
    kind(`número cantidad grupo serie tipo clase especie parte mitad tercio mayoría resto total conjunto par falta millón
    millar centenar decena docena kilo litro tonelada metro kilómetro nivel índice tasa porcentaje`),
  abstract: kind(
    `vida muerte nombre edad precio valor peso tamaño idea miedo deseo interés apoyo trabajo viaje llegada llamada entrada salida
    mirada caída respuesta pregunta propuesta visita ayuda voto regreso vuelta éxito victoria derrota discurso papel origen`,
    "ción sión ión miento dad tad anza encia ancia eza ura aje ismo",
  ),
  time: kind(`día semana mes año siglo década mañana tarde noche madrugada lunes martes miércoles jueves viernes sábado domingo
    verano otoño invierno primavera temporada época`),
};

export const PORTUGUESE_NOUNS: NounKinds = {
  holder: kind(
    `pai mãe filh[oa] irmão irmã espos[oa] marido mulher avô avó net[oa] ti[oa] amig[oa] inimigo colega vizinho chefe ministr[oa]
    porta-voz líder prefeit[oa] membro rei rainha capitão candidat[oa] don[oa] sócio advogad[oa] técnico juiz presidente
    vice-presidente dirigente representante gerente habitante capital secretári[oa] proprietári[oa] vítima`,
    "dor dora tor tora sor sora",
  ),
  measure:
    kind(`número quantidade grupo série tipo classe espécie parte metade terço maioria resto total conjunto par falta milhão
    bilhão milhar centena dezena dúzia quilo litro tonelada metro quil[óô]metro nível índice taxa`),
  abstract: kind(
    `vida morte nome idade preço valor peso tamanho id[eé]ia medo desejo interesse apoio trabalho chegada chamada entrada saída
    queda resposta pergunta proposta visita ajuda voto regresso volta sucesso vitória derrota discurso papel origem`,
    "ção são ião mento dade ança ência ância eza ura agem ismo",
  ),
  time: kind(`dia semana mês ano século década manhã tarde noite madrugada segunda-feira terça-feira quarta-feira quinta-feira
    sexta-feira sábado domingo verão outono inverno primavera temporada época`),
};

/** `el capitán de la nave` relates two things, and `una mesa de madera` describes one. */
export function isGenitive(marker: Word, { word, head, childrenOf }: Dependent, kinds: NounKinds): boolean {
  if (lemmaOf(marker) !== "de" || !isNoun(head)) return false;
  // "La necesidad de actuar".
  if (word.deprel !== "nmod") return word.deprel === "acl" && head.upos === "NOUN";
  if (kinds.measure.test(lemmaOf(head))) return true;
  const refers =
    word.upos === "PROPN" || word.upos === "PRON" || childrenOf(word).some(({ deprel }) => deprel === "det");
  return refers && !kinds.time.test(lemmaOf(word));
}

/** The label of a noun's possessive or genitive, and else undefined. */
export function nounActant(
  { word, head, frame }: Dependent,
  isGoverned: boolean,
  kinds: NounKinds,
): string | undefined {
  const isPossessive = word.feats.Poss === "Yes" || (word.upos === "DET" && word.feats.PronType === "Prs");
  if (!isNoun(head) || !(isPossessive || (isGoverned && word.deprel === "nmod"))) return undefined;
  const lemma = lemmaOf(head);
  const hasFirst = frame?.args.some(({ role }) => role === "arg0");
  if (hasFirst || kinds.holder.test(lemma)) return "II";
  return !isPossessive || frame || kinds.abstract.test(lemma) || kinds.measure.test(lemma) ? "I" : "ATTR";
}
