/** What tells the uses of a full stop apart in Spanish. */
import { wordList } from "@hondo/collections";
import type { Language } from "../language.js";

export const STOPS: Language["stops"] = {
  beforeNumbers: wordList(
    "cap caps inc nº tít lib sec secc exp expte dec res ene feb abr jun jul ago sep sept oct nov dic bs bsf gs lps rs q l",
  ),
  units: wordList(
    "mm cm dm m km mg g gr grs kg kgs ml cc cl dl l lt lts h hs hr hrs min mins seg segs ha mts cda cdas uds bs gs lps",
  ),
  openers:
    wordList(`el la los las un una unos unas este esta estos estas esto ese esa eso su sus mi no nadie nada nunca ya yo
    él ella ellos se le lo me nos en por para con sin tras desde durante según al pero si cuando como aunque luego después
    entonces además también así hoy ayer ahora es era fue son hay está tiene todo todos actualmente posteriormente`),
  companies: wordList("cía cia ltda hnos hno coop soc asoc corp inc ltd bros co"),
  companyWords: wordList(
    "sa sl srl sac limitada abogados editores consultores constructora construcciones pictures studios",
  ),
  lettered: wordList(
    "plan vitamina hepatitis tipo grupo clase anexo apartado letra serie opción categoría zona fase gripe siglo",
  ),
};
