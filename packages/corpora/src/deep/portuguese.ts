/** Which prepositions are governed, and how actants are numbered, in a deep treebank derived from Bosque. */
import { lemmaOf } from "@hondo/sentence";
import type { DerivationRules } from "./derive.js";
import {
  completesNonVerb,
  isArgument,
  isPlainPreposition,
  labelWithoutRole,
  lemmaPattern,
} from "./spanish-portuguese.js";

const NOUNS = {
  holder: lemmaPattern(
    `pai mãe filh[oa] irmão irmã espos[oa] marido mulher avô avó net[oa] ti[oa] amig[oa] inimigo colega vizinho chefe ministr[oa]
    porta-voz líder prefeit[oa] membro rei rainha capitão candidat[oa] don[oa] sócio advogad[oa] técnico juiz presidente
    vice-presidente dirigente representante gerente habitante capital secretári[oa] proprietári[oa] vítima`,
    "dor dora tor tora sor sora",
  ),
  measure:
    lemmaPattern(`número quantidade grupo série tipo classe espécie parte metade terço maioria resto total conjunto par falta milhão
    bilhão milhar centena dezena dúzia quilo litro tonelada metro quil[óô]metro nível índice taxa`),
  abstract: lemmaPattern(
    `vida morte nome idade preço valor peso tamanho id[eé]ia medo desejo interesse apoio trabalho chegada chamada entrada saída
    queda resposta pergunta proposta visita ajuda voto regresso volta sucesso vitória derrota discurso papel origem`,
    "ção são ião mento dade ança ência ância eza ura agem ismo",
  ),
  time: lemmaPattern(`dia semana mês ano século década manhã tarde noite madrugada segunda-feira terça-feira quarta-feira quinta-feira
    sexta-feira sábado domingo verão outono inverno primavera temporada época`),
};

/** Its roles are projected, and too rough to number actants. Its treebank calls most prepositional objects `obl`. */
export const PORTUGUESE: DerivationRules = {
  language: "pt",
  isGoverned(marker, dependent) {
    const { word, head } = dependent;
    const lemma = lemmaOf(marker);
    if (isArgument(word)) return /^(?:a|de|em|com|por|para)$/.test(lemma);
    if (!isPlainPreposition(marker, dependent)) return false;
    const followsVerb = head.upos === "VERB" && word.deprel === "obl" && word.id > head.id && /^(?:a|de)$/.test(lemma);
    if (followsVerb) return word.upos !== "NUM" && !NOUNS.time.test(lemmaOf(word));
    return completesNonVerb(marker, dependent, NOUNS);
  },
  hasAgent: () => true,
  unnumbered: (dependent, isGoverned) => labelWithoutRole(dependent, isGoverned, NOUNS),
  auxiliariesTakeLinkers: true,
  ignoresRoles: true,
};
