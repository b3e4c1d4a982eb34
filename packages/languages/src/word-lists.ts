/** The closed classes of words that shared rules ask about. A rule takes a class from all the languages together. */

/** Each list is in lower case, unless its comment says otherwise. */
export type WordLists = Partial<
  Record<
    // Tokens and sentences
    | "oneLetterWords" // As a capital, such a word may start a sentence.
    | "capitalWords" // These one-letter words are always written as a capital, and so are no initial.
    | "clauseLinks" // A capitalised word after one of these may be the verb that opens a clause.
    | "nameParticles" // These stand between the capitalised words of a name or a title.
    | "companyParticles" // These stand between the capitalised words of a company's name.
    | "contractions" // These are written onto the word before. Stored large models depend on this list.
    | "ordinalEndings" // These follow a number and a full stop, in the same token.
    | "raisedToPowers" // A raised digit after one of these units and functions is a power, and no footnote.
    | "noteLabels" // These stand before the number in a footnote's brackets.
    | "citationRequests" // An editor leaves these in brackets. They are written without their spaces.
    // Names
    | "titlesBeforeNames" // These stand before a person's name, and are no part of it. They are listed without a full stop.
    | "titlesAfterNames" // These stand after it.
    // Trees
    | "emptyWords" // Tesnière's structures count these as empty, whatever their tag.
    | "emptyPhrases" // Both words of such a phrase are empty (note 10 of Sangati and Mazza).
    | "conjunctionPhrases" // Both words are one conjunction, although dependencies have adverbs there.
    | "fullPronouns" // These stand for a participant, where other relatives and expletives only link.
    | "raisingAdjectives" // These add little to their infinitive, and only make it modify a noun.
    // Tables
    | "textColumns" // A column with such a name holds the text.
    | "likelyTextColumns" // A column with such a name holds the text, unless one of the first kind does.
    | "termColumns" // In a lexicon, a column with such a name holds the terms. Earlier names go first.
    | "typeColumns" // And such a column holds their types.
    | "truthValues" // A cell that says only this is data, and no text.
    | "surveyLabels", // Survey tools write these in a second row of headings.
    readonly string[]
  >
>;
