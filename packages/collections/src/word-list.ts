/** Splits a list of words that is written as running text. */
export const wordList = (text: string): string[] => text.trim().split(/\s+/);
