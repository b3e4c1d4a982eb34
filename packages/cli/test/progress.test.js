import { expect, test } from "vitest";
import { formatDuration } from "../dist/progress.js";

test.each([
  [40, "40s"],
  [59.6, "1m00s"],
  [299.7, "5m00s"],
  [3599.9, "1h00m"],
  [4830, "1h20m"],
  [Infinity, "?"],
])("%d seconds are left, which reads %s", (seconds, text) => {
  expect(formatDuration(seconds)).toBe(text);
});
