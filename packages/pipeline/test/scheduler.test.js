/** The order and the size of tasks under a steady load. The pool is a stand-in, whose tasks end when the test says so. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { CoreQueue } from "../src/running/core-queue.ts";
import { Scheduler } from "../src/running/scheduler.ts";

const MODELS = { first: { options: { engine: {} }, stages: { costOf: (words) => words } } };

/** Each of the clients has one job of 150 characters under way, and sends the next when that is done. */
async function underLoad(clients) {
  const running = [];
  const run = ({ jobs }) => new Promise((resolve) => running.push({ jobs, end: () => resolve(jobs) }));
  const scheduler = new Scheduler(2, async () => ({ run }));
  await scheduler.prepareFor(MODELS, Infinity);
  const submit = (name, size) => scheduler.submit(MODELS, { name }, size, { jobsUnderWay: 0 });
  const client = () => submit("short", 150).then(client);
  // One after the other, so that the first tasks are small.
  for (let i = 0; i < clients; i++) {
    void client();
    await nextTurn();
  }
  async function endTasks(count) {
    const ended = [];
    while (ended.length < count) {
      const { jobs, end } = running.shift();
      ended.push(jobs);
      end();
      await nextTurn();
      await nextTurn();
    }
    return ended;
  }
  return { submit, endTasks };
}

test("a longer job is not passed for ever by new callers with shorter ones", async () => {
  const { submit, endTasks } = await underLoad(300);
  void submit("longer", 1500);
  expect((await endTasks(200)).flat()).toContainEqual({ name: "longer" });
});

test("many short jobs are joined into full tasks", async () => {
  const { endTasks } = await underLoad(300);
  const sizes = (await endTasks(60)).map(({ length }) => length);
  expect(sizes.filter((size) => size === 40).length).toBeGreaterThan(30);
});

/** Two workers get jobs of 2,000 characters, which end only when the test does. */
async function tasksFor(callers, job = {}) {
  const tasks = [];
  const scheduler = new Scheduler(2, async () => ({ run: ({ jobs }) => new Promise(() => tasks.push(jobs)) }));
  await scheduler.prepareFor(MODELS, Infinity);
  for (let i = 0; i < 200; i++) void scheduler.submit(MODELS, job, 2000, callers[i % callers.length]);
  await nextTurn();
  await nextTurn();
  return tasks;
}

test("a lone caller's jobs are joined into longer tasks than those of several callers", async () => {
  const sizes = async (...callers) => (await tasksFor(callers)).map(({ length }) => length);
  expect(await sizes({ jobsUnderWay: 0 })).toEqual([16, 16, 16, 16]);
  expect(await sizes({ jobsUnderWay: 0 }, { jobsUnderWay: 0 })).toEqual([3, 3, 3, 3]);
});

test("a task that waits for its links makes room for one more", async () => {
  const tasks = await tasksFor([{ jobsUnderWay: 0 }], { link: () => new Promise(() => undefined) });
  expect(tasks).toHaveLength(4);
  for (const job of tasks[1]) void job.link([]);
  expect(tasks).toHaveLength(5);
});

test("a job that has not asked for links gives up its turn when a later one of its task asks", async () => {
  const calls = [];
  const [jobs] = await tasksFor([{ jobsUnderWay: 0 }], { link: async (found) => calls.push(found) });
  for (const i of [0, 2, 3]) await jobs[i].link([i]);
  expect(calls).toEqual([[0], [], [2], [3]]);
});

test("in the core, new tasks pass one that is under way, but not for ever", async () => {
  const queue = new CoreQueue();
  const order = [];
  const turn = (name) => queue.run(name === "new", () => nextTurn(order.push(name)));
  async function newcomers() {
    for (let i = 0; i < 20; i++) await turn("new");
  }
  await Promise.all([newcomers(), turn("under way"), newcomers()]);
  expect(order.slice(0, 3)).toEqual(["new", "new", "under way"]);
});
