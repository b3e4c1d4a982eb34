/** Which prepositions are governed, and how actants are numbered, in a deep treebank derived from AnCora. */
import { lemmaOf } from "@hondo/sentence";
import { hasArg0, isNoun, type DerivationRules } from "./derive.js";
import {
  completesNonVerb,
  isArgument,
  isPlainPreposition,
  labelWithoutRole,
  lemmaPattern,
} from "./spanish-portuguese.js";

const NOUNS = {
  holder: lemmaPattern(
    `padre madre hij[oa] herman[oa] espos[oa] marido mujer abuel[oa] niet[oa] tí[oa] novi[oa] amig[oa] enemigo colega vecino
    jef[ea] ministr[oa] portavoz líder alcalde miembro rey reina capitán titular delegad[oa] responsable candidat[oa] dueñ[oa]
    rival socio abogad[oa] técnico fiscal juez presidente vicepresidente dirigente representante gerente habitante capital
    secretari[oa] propietari[oa] consejer[oa] compañer[oa] homólogo víctima`,
    "dor dora tor tora sor sora",
  ),
  measure:
    lemmaPattern(`número cantidad grupo serie tipo clase especie parte mitad tercio mayoría resto total conjunto par falta millón
    millar centenar decena docena kilo litro tonelada metro kilómetro nivel índice tasa porcentaje`),
  abstract: lemmaPattern(
    `vida muerte nombre edad precio valor peso tamaño idea miedo deseo interés apoyo trabajo viaje llegada llamada entrada salida
    mirada caída respuesta pregunta propuesta visita ayuda voto regreso vuelta éxito victoria derrota discurso papel origen`,
    "ción sión ión miento dad tad anza encia ancia eza ura aje ismo",
  ),
  time: lemmaPattern(`día semana mes año siglo década mañana tarde noche madrugada lunes martes miércoles jueves viernes sábado domingo
    verano otoño invierno primavera temporada época`),
};

export const SPANISH: DerivationRules = {
  language: "es",
  isGoverned(marker, dependent) {
    const { word, role, theme = "" } = dependent;
    const lemma = lemmaOf(marker);
    if (!isPlainPreposition(marker, dependent) || /^(?:sin|según|durante|mediante|tras|bajo)$/.test(lemma))
      return false;
    // A verb asks for a place, but leaves the choice between `sobre`, `bajo` and `en` to the speaker.
    if (/^(?:loc|des|ori)$/.test(theme) && !/^(?:a|de)$/.test(lemma)) return false;
    if (role !== undefined) return role >= 0;
    if (isArgument(word)) return true;
    return completesNonVerb(marker, dependent, NOUNS);
  },
  /** AnCora's classes b and c are unaccusatives and states, and it puts passives in b. A noun's themes say the same. */
  hasAgent(dependent) {
    const { head, frame, childrenOf } = dependent;
    if (hasArg0(dependent)) return true;
    if (isNoun(head)) return !frame?.args.some(({ role, theme }) => role === "arg1" && theme === "tem");
    const own = childrenOf(head);
    const isPassive =
      own.some((child) => child.deprel?.endsWith(":pass")) ||
      (head.feats.VerbForm === "Part" && !own.some((child) => lemmaOf(child) === "haber"));
    return isPassive || !/\.[bc]\d$/.test(frame?.sense ?? "");
  },
  unnumbered: (dependent, isGoverned) => labelWithoutRole(dependent, isGoverned, NOUNS),
  auxiliariesTakeLinkers: true,
};
