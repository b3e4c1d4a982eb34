/** The steps that a chart's first search may take: the twin of core/analysis/budgets.h, which explains them. */

export const bestTreeSteps = (words: number): number => words * (3000 + 16 * words);

export const manyTreesSteps = (words: number, width: number, trees: number): number =>
  Math.min(words * (3000 + 3 * width * words ** 2), 800_000 * Math.max(10, trees));

export const supertagSteps = (words: number, withSpanScores: boolean): number =>
  withSpanScores
    ? Math.min(words * (4000 + 60 * words), 10_000_000)
    : Math.min(words * (5000 + Math.floor((5 * words ** 2) / 2)), 14_000_000);
