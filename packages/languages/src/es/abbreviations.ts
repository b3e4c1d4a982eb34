/** Spanish abbreviations. */
import { wordList } from "@hondo/collections";
import type { AbbreviationLists } from "../language.js";

export const ABBREVIATIONS: AbbreviationLists = {
  leading:
    wordList(`sr sra srta sres sras dr dra dres dña prof profa lic lcdo lcda ing arq gral cnel tte sgto mons excmo excma
      ilmo ilma sto sta mr mrs art arts núm núms nro pág págs pp vol vols fig figs ed cf cfr vid op ej aprox av avda pza
      dpto depto tel tfno apdo ref vs ee cc rr ff jj`),
  closing: wordList(
    "etc uu oo hh aa cía cia ltda hnos hno coop soc corp inc ltd bros asoc ud uds vd vds ptas dcha izq izda admón máx mín ibíd cit",
  ),
};
