import { parseFeatureStructure as fs, toAvm, unify } from "@hondo/hpsg";
import { core, engine } from "@hondo/native-cky";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../test/support.js";

/** The same text for two structures if, and only if, they are the same graph. */
function canonical(root) {
  const numbers = new Map([[root, 0]]);
  const number = (node) => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  let text = "";
  for (const { type, features } of numbers.keys())
    text += `${type}[${Object.keys(features)
      .sort()
      .map((name) => name + number(features[name]))}]`;
  return text;
}

/** Arcs may lead anywhere, so there are reentrancies and cycles. */
function randomStructure(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const nodes = Array.from({ length: 1 + random() * 7 }, () => ({
    ...(random() < 0.3 && { type: pick(["a", "b"]) }),
    features: {},
  }));
  for (const node of nodes) for (const feature of "FGH") if (random() < 0.45) node.features[feature] = pick(nodes);
  return nodes[0];
}

describe.each(["native", "js"])("the %s unifier", (backend) => {
  const meet = (a, b) => {
    try {
      return a && b && unify(a, b, { backend });
    } catch (error) {
      if (error.name !== "UnificationError") throw error;
      return undefined;
    }
  };
  const show = (structure) => structure && canonical(structure);

  test("is commutative, associative and idempotent, and leaves its arguments alone", () => {
    const random = seeded(1);
    let successes = 0;
    for (let trial = 0; trial < 3000; trial++) {
      const [a, b, c] = [0, 0, 0].map(() => randomStructure(random));
      const before = show(a);
      expect(show(meet(a, b))).toBe(show(meet(b, a)));
      expect(show(meet(meet(a, b), c))).toBe(show(meet(a, meet(b, c))));
      expect(show(meet(a, a))).toBe(before);
      expect(show(meet(meet(a, b), b))).toBe(show(meet(a, b)));
      expect(show(a)).toBe(before);
      if (meet(meet(a, b), c)) successes++;
    }
    expect(successes).toBeGreaterThan(500);
    expect(successes).toBeLessThan(2800);
  });

  test("gives the thesis's examples of section 3.1", () => {
    expect(show(meet(fs("[n AGR [NUM s]]"), fs("[n AGR [GEN f]]")))).toBe(show(fs("[n AGR [NUM s GEN f]]")));
    expect(() => unify(fs("[n AGR [NUM s]]"), fs("[n AGR [NUM p]]"), { backend })).toThrow(
      "unification fails at AGR.NUM: s against p.",
    );
  });

  test("carries values through a reentrancy", () => {
    const { features } = meet(fs("[A #1 B #1]"), fs("[A [X x] B [Y y]]"));
    expect(features.A).toBe(features.B);
    expect(toAvm(features.A)).toEqual({ features: { X: "x", Y: "y" } });
    expect(meet(fs("[A #1 B #1]"), fs("[A x B y]"))).toBeUndefined();
  });

  test("is safe on cycles and on deep nesting", () => {
    const chain = (end) => Array.from({ length: 100_000 }).reduce((NEXT) => ({ features: { NEXT } }), fs(end));
    expect(show(meet(chain("x"), fs("#1=[NEXT #1]")))).toBe("x[NEXT0]");
    expect(() => unify(chain("x"), chain("y"), { backend })).toThrow(/NEXT\.NEXT: x against y/);
  });
});

test("the twins agree on whole systems of equations, where a failure changes nothing", () => {
  const random = seeded(2);
  const ints = (length, limit) => Int32Array.from({ length }, () => random() * limit);
  for (let trial = 0; trial < 1000; trial++) {
    const arcs = Array.from({ length: 30 }, () => [3, 1, 2].filter(() => random() < 0.3));
    let count = 0;
    const starts = Int32Array.from([[], ...arcs], (some) => (count += some.length));
    const graph = {
      types: ints(30, 5).map((type) => (type > 2 ? 0 : type)),
      starts,
      features: Int32Array.from(arcs.flat()),
      targets: ints(count, 30),
    };
    const equations = ints(12, 30);
    const solution = core().solve(graph, equations);
    expect(solution).toEqual(engine("js").solve(graph, equations));
    const sound = equations.filter((_, i) => !solution.clashes.some(({ equation }) => equation === i >> 1));
    expect(core().solve(graph, sound)).toEqual({ ...solution, clashes: [] });
  }
});

test("JSON spells a shared matrix out once, and ends on a list that holds itself", () => {
  expect(toAvm(fs("[A <#1=[t X x], y> B #1]"))).toEqual({
    features: { A: [{ type: "t", tag: 1, features: { X: "x" } }, "y"], B: { ref: 1 } },
  });
  expect(JSON.stringify(toAvm(fs("#1=<#1>")))).toContain('"ref":1');
});

test.each([
  ["[n AGR", "line 1: column 7: expected a value, found the end."],
  ["[n\n num s]", 'line 2: column 2: expected a feature in capitals, or ], found "num".'],
  ["[A x A y]", "column 6: expected each feature once"],
  ["<a b>", "column 4: expected a comma"],
  ["[A #1=x B #1=y]", "no second value for #1"],
  ["[A ".repeat(5000), "nesting of at most"],
])("the notation refuses case %#", (text, message) => {
  expect(() => fs(text)).toThrow(message);
});
