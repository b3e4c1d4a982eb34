/** The device behind the `tfjs` back end: its clients, its gathering, its memory and its failures. */
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { MessageChannel, Worker } from "node:worker_threads";
import { Batch, Model } from "@hondo/inference";
import { readModel } from "@hondo/models";
import { engine } from "@hondo/native-cky";
import { load } from "@hondo/pipeline";
import { startBackend } from "@hondo/pipeline/host";
import { deviceClient } from "@hondo/tfjs";
import { chooseLibrary } from "@hondo/tfjs/library";
import { describe, expect, test, vi } from "vitest";
import { network, storedParameters } from "../packages/native-cky/test/tiny-network.js";
import { Device } from "../packages/tfjs/src/device/device.ts";
import { WasmKernels } from "../packages/tfjs/src/kernels/wasm.ts";
import { labelledRows } from "../packages/training/src/batches.ts";
import { Optimiser } from "../packages/training/src/optimiser.ts";
import { ROOT, seeded, sentenceFrom } from "./support.js";

const { tf } = await chooseLibrary();

/** A device on this thread, which runs out of memory for any product of more than `mostRows`. */
function localDevice(mostRows = Infinity) {
  const kernels = new WasmKernels(tf);
  const matMul = kernels.matMul.bind(kernels);
  const faults = { count: 0 };
  kernels.matMul = (a, b, transposeA, transposeB) => {
    if (transposeA || a.shape.length > 2 || a.shape[0] <= mostRows) return matMul(a, b, transposeA, transposeB);
    faults.count++;
    throw new Error("Invalid TF_Status: 8\nMessage: OOM when allocating tensor with shape[9,9]");
  };
  const device = new Device(kernels, { facts: { library: "wasm", device: "cpu" }, shortcuts: [], warn: expect.fail });
  async function connect() {
    const { port1, port2 } = new MessageChannel();
    device.addClient(port1);
    const backend = await deviceClient(port2);
    return {
      backend,
      port: port2,
      devicePort: port1,
      analyser: backend.offload.analyser(network, storedParameters(), {}),
    };
  }
  return { connect, faults };
}

function requestOf(seed, lengths) {
  const random = seeded(seed);
  const length = 3 * lengths.reduce((a, b) => a + b);
  const features = Int32Array.from({ length }, () => Math.floor(random() * 6) - 1);
  return { lengths: Int32Array.from(lengths), features, rankings: ["tag"], dependencies: true };
}

const labelsOf = ({ rankings, heads, relations }) => [rankings[0].labels, heads, relations];
const REQUESTS = [requestOf(1, [9, 4, 14]), requestOf(2, [14, 2]), requestOf(3, [7, 14, 3, 11])];

async function spentOn(backend, work) {
  const before = await backend.usage();
  const result = await work();
  const after = await backend.usage();
  return { result, ...Object.fromEntries(Object.keys(after).map((name) => [name, after[name] - before[name]])) };
}

describe("clients", () => {
  test("share one copy of a model, and one pass for what they ask at once", async () => {
    const { connect } = localDevice();
    const clients = await Promise.all(REQUESTS.map(connect));
    const [{ backend }] = clients;
    // A client's next call comes after its release of the batch.
    const analyse = (i) => clients[i].analyser.analyse(REQUESTS[i], 1).then(labelsOf).finally(clients[i].backend.usage);
    await analyse(0);
    const apart = await spentOn(backend, async () => [await analyse(0), await analyse(1), await analyse(2)]);
    const together = await spentOn(backend, () => Promise.all([0, 1, 2].map(analyse)));
    expect(together.result).toEqual(apart.result);
    expect(together.operations).toBeLessThan(apart.operations / 2);
    expect([apart.tensors, together.tensors, (await backend.usage()).models]).toEqual([0, 0, 1]);
  });

  test("are not failed by another's bad batch in the same pass", async () => {
    const { connect } = localDevice();
    const [good, bad] = await Promise.all([connect(), connect()]);
    const expected = labelsOf(await good.analyser.analyse(REQUESTS[0], 1));
    const wild = { ...REQUESTS[1], features: REQUESTS[1].features.with(20, 99) };
    const { result, tensors } = await spentOn(good.backend, () =>
      Promise.allSettled([
        bad.analyser.analyse(wild, 1).finally(bad.backend.usage),
        good.analyser.analyse(REQUESTS[0], 1),
      ]),
    );
    expect(result[0].reason).toEqual(new RangeError("a feature id is outside its table"));
    expect([labelsOf(result[1].value), tensors]).toEqual([expected, 0]);
  });

  test("lose their vectors and their models when their port closes", async () => {
    const { connect } = localDevice();
    const [leaving, staying] = await Promise.all([connect(), connect()]);
    await staying.analyser.analyse(REQUESTS[0], 1);
    const { tensors } = await staying.backend.usage();
    const negated = storedParameters().map(({ values, floats }) => ({ values, floats: floats.map((x) => -x) }));
    const other = leaving.backend.offload.analyser(network, negated, {});
    for (const analyser of [leaving.analyser, other]) await analyser.analyse({ ...REQUESTS[1], keepVectors: true }, 1);
    expect((await staying.backend.usage()).models).toBe(2);
    leaving.port.close();
    await vi.waitFor(async () => expect(await staying.backend.usage()).toMatchObject({ tensors, models: 1 }));
  });

  test("fail clearly when the device goes, in the middle of a call and after it", async () => {
    const { analyser, devicePort } = await localDevice().connect();
    await analyser.analyse(REQUESTS[0], 1);
    const pending = analyser.analyse(REQUESTS[0], 1);
    devicePort.close();
    await expect(pending).rejects.toThrow(/TensorFlow.js has stopped/);
    await expect(analyser.analyse(REQUESTS[0], 1)).rejects.toThrow(/TensorFlow.js has stopped/);
  });
});

test("a sentence that its likeliest heads do not settle gets the tree of all its scores", async () => {
  const { analyser } = await localDevice().connect();
  const request = requestOf(6, [5, 60, 3, 45, 8, 70]);
  const fromAll = vi.spyOn(engine(), "dependencyTree");
  const pruned = await analyser.analyse(request, 1);
  const unsettled = fromAll.mock.calls.length;
  fromAll.mockRestore();
  expect([unsettled > 0, unsettled <= 3]).toEqual([true, true]);
  expect(labelsOf(pruned)).toEqual(labelsOf(await analyser.analyse({ ...request, headChoices: true }, 1)));
});

describe("kept vectors", () => {
  test("stay on the device, spare the encoder, and go when they are released", async () => {
    const { analyser, backend } = await localDevice().connect();
    await analyser.analyse(REQUESTS[0], 1);
    const plain = await spentOn(backend, () => analyser.analyse(REQUESTS[0], 1));
    const first = await spentOn(backend, () => analyser.analyse({ ...REQUESTS[0], keepVectors: true }, 1));
    const again = { ...REQUESTS[0], vectors: first.result.vectors };
    const second = await spentOn(backend, () => analyser.analyse(again, 1));
    expect([first.bytesRead, first.tensors]).toEqual([plain.bytesRead, 1]);
    expect(labelsOf(second.result)).toEqual(labelsOf(plain.result));
    expect(second.operations).toBeLessThan(plain.operations / 4);
    expect((await spentOn(backend, async () => again.vectors.release())).tensors).toBe(-1);
    await expect(analyser.analyse(again, 1)).rejects.toThrow(/must not be released/);
  });

  test("are not left by an analysis that fails, or by a batch that is aborted", async () => {
    const { analyser, backend } = await localDevice().connect();
    await analyser.analyse(REQUESTS[0], 1);
    const unknown = { ...REQUESTS[0], rankings: ["mood"], keepVectors: true };
    const failed = await spentOn(backend, () => analyser.analyse(unknown, 1).catch(({ message }) => message));
    expect(failed).toMatchObject({ result: expect.stringContaining("no parameter mood"), tensors: 0 });

    const model = new Model(await readModel(`${ROOT}packages/model-es/es.safetensors`), backend);
    const tasks = [{ sentence: sentenceFrom("Vengo//VERB ya//ADV") }];
    await new Batch(model, tasks, 1).analyse({ dependencies: true });
    const controller = new AbortController();
    const batch = new Batch(model, tasks, 1, controller.signal);
    const aborted = await spentOn(backend, async () => {
      const pending = batch.analyse({ dependencies: true, keepVectors: true });
      setImmediate(() => controller.abort());
      await expect(pending).rejects.toThrow(/aborted/);
      batch.release();
    });
    expect([aborted.operations > 0, aborted.tensors]).toEqual([true, 0]);
  });
});

describe("without enough memory", () => {
  const many = requestOf(4, Array(16).fill([12, 5, 9]).flat());

  test("a batch is halved and goes on, and later ones start smaller", async () => {
    const expected = labelsOf(await (await localDevice().connect()).analyser.analyse(many, 1));
    const { connect, faults } = localDevice(70);
    const { analyser, backend } = await connect();
    expect(labelsOf(await analyser.analyse(many, 1))).toEqual(expected);
    const { count } = faults;
    const again = await spentOn(backend, () => analyser.analyse(many, 1));
    expect([count > 0, faults.count, labelsOf(again.result), again.tensors]).toEqual([true, count, expected, 0]);
  });

  test("a sentence that does not fit alone fails, and the next batch does not", async () => {
    const { analyser } = await localDevice(20).connect();
    await expect(analyser.analyse(requestOf(5, [4, 30]), 1)).rejects.toThrow(/the device is out of memory/);
    expect((await analyser.analyse(requestOf(5, [4, 8]), 1)).heads).toHaveLength(12);
  });

  test("training takes a batch in halves, and learns the same", async () => {
    const tagger = { ...network, leafLayers: 0, heads: network.heads.slice(0, 1) };
    const examples = Array.from({ length: 12 }, (_, i) =>
      labelledRows(requestOf(i, [6]).features, new Int32Array(6).fill(i % 5)),
    );
    const schedule = { seed: 1, epochs: 1, threads: 2, batchWords: 36, rate: 0.01, dropout: 0 };
    const results = [];
    for (const { connect, faults } of [localDevice(), localDevice(20)]) {
      const optimiser = new Optimiser(tagger, [1], schedule, (await connect()).backend.trainer);
      const loss = await optimiser.runEpoch(() => examples);
      results.push({ loss, mean: (await optimiser.trainer.state()).mean, faults: faults.count });
    }
    const [whole, halved] = results;
    expect([whole.faults, halved.faults > 0]).toEqual([0, true]);
    expect(halved.loss).toBeCloseTo(whole.loss, 4);
    expect(halved.mean.reduce((most, value, i) => Math.max(most, Math.abs(value - whole.mean[i])), 0)).toBeLessThan(
      1e-5,
    );
  });
});

describe("the device thread", () => {
  const TEXT = "La vecina que vino del sur no quiere vender la casa. Se quejan.";
  const inNode = (code) =>
    spawnSync(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT, encoding: "utf8", timeout: 120_000 });

  test("serves parse threads, which load no TensorFlow.js", async () => {
    const backend = await startBackend("tfjs");
    const code = `(async () => {
      const { parentPort, workerData } = require("node:worker_threads");
      const own = await (await import("@hondo/pipeline/host")).startBackend("tfjs", workerData.port);
      const parser = await (await import("@hondo/pipeline")).load("es", { backend: "tfjs", threads: 1 });
      const { sentences } = await parser.parse(workerData.text);
      const hasLibrary = Object.keys(require.cache).some((file) => file.includes("@tensorflow"));
      parentPort.postMessage({ sentences, hasLibrary, device: own.device, starts: "addClient" in own });
    })()`;
    const results = [0, 1].map(async () => {
      const { port1, port2: port } = new MessageChannel();
      backend.addClient(port1);
      const worker = new Worker(code, { eval: true, workerData: { port, text: TEXT }, transferList: [port] });
      return (await Promise.all([once(worker, "message"), once(worker, "exit")]))[0][0];
    });
    const { sentences } = await (await load("es")).parse(TEXT);
    const expected = { sentences, hasLibrary: false, device: "cpu", starts: false };
    expect(await Promise.all(results)).toEqual([expected, expected]);
    await vi.waitFor(async () => expect((await backend.usage()).models).toBe(0));
  });

  test("lets a program end, and fails its calls if it is stopped", () => {
    const { status, stdout } = inNode(`
      import { load } from "@hondo/pipeline";
      let device;
      process.on("worker", (worker) => (device ??= worker));
      const parser = await load("es", { backend: "tfjs", threads: 1 });
      console.log((await parser.parse("Vengo.")).sentences[0].words[0].lemma);
      await device.terminate();
      await parser.parse("Vengo.").catch(({ message }) => console.log(message));`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^venir\n.*TensorFlow.js has stopped/)]);
  });

  test("is not asked for a small segmenter", async () => {
    const backend = await startBackend("tfjs");
    const data = await readModel(`${ROOT}packages/model-en/en.safetensors`);
    const analyser = vi.fn(engine().analyser);
    const offloaded = vi.fn(backend.offload.analyser);
    new Model(data, { ...backend, analyser, offload: { analyser: offloaded } });
    const { segmenter, parser } = data.description.networks;
    expect([analyser, offloaded].map(({ mock }) => mock.calls.map(([spec]) => spec.hidden))).toEqual([
      [segmenter.hidden],
      [parser.hidden],
    ]);
  });
});
