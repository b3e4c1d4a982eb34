import { automatonOf, WordAutomaton } from "@hondo/collections";
import { expect, test } from "vitest";
import { seeded } from "../../../test/support.js";

test("an automaton gives each word its number, and no other text one", () => {
  const random = seeded(1);
  const word = () => Array.from({ length: random() * 6 }, () => "abñ中😀"[Math.floor(random() * 6)]).join("");
  const numbers = new Map(Array.from({ length: 2000 }, () => [word(), Math.floor(random() * 3)]));
  const automaton = new WordAutomaton(automatonOf(numbers));
  const texts = [...numbers.keys(), ...Array.from({ length: 2000 }, word), "abababab"];
  const found = texts.map((text) => automaton.numberAt(automaton.follow(automaton.root, text)));
  expect(found).toEqual(texts.map((text) => numbers.get(text) ?? -1));
});

test("words that inflect alike share their endings", () => {
  const endings = ["ar", "amos", "ábamos", "aríamos"];
  const cells = (stems) =>
    automatonOf(new Map(stems.flatMap((stem) => endings.map((ending, i) => [stem + ending, i])))).labels.length;
  expect(cells(["cant", "habl"]) - cells(["cant"])).toBe(7);
});
