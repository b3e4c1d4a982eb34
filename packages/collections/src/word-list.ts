/** A list that is written as running text. */
export const wordList = (text: string): string[] => text.trim().split(/\s+/);
