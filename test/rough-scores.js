import { expect } from "vitest";

/** What a back end that computes in floats must give for this value of native's: the same, with its scores a little off. */
export const withRoughScores = (value) =>
  JSON.parse(JSON.stringify(value), (key, part) => (key === "score" ? expect.closeTo(part, 1) : part));
