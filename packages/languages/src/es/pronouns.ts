/** The closed classes that the HPSG grammar tells by their spelling. Stored models depend on these exact lists. */
import { wordList } from "@hondo/collections";

export const SPANISH_PRONOUNS = {
  clitics: wordList("me te se nos os le les lo los la las"),
  accusatives: wordList("lo los la las"),
  datives: wordList("me te nos os le les"),
  relatives: wordList(
    "que quien quienes cual cuales cuyo cuya cuyos cuyas cuanto cuanta cuantos cuantas donde adonde cuando como",
  ),
};
