/** The three ways to parse much text, each as a process on given cores: the command, the library and the server. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Agent, request, type IncomingMessage } from "node:http";
import { createInterface } from "node:readline";
import { finished } from "node:stream/promises";
import { promisify } from "node:util";
import { here, HONDO } from "./one-core.js";

/** A process has the cores from `firstCore` on, one for each thread, and parses the file once for each. */
export interface Place {
  firstCore: number;
  threads: number;
}

export interface Measured {
  /** The main thread's share of the processor's time. */
  mainShare: number;
}

export type Workload = (file: string, place: Place) => Promise<Measured>;

export interface Choice {
  model: string;
  backend?: string;
  /** By default, every layer. */
  layers?: string;
}

export const CLIENTS = 256;

function nodeOn({ firstCore, threads }: Place, ...args: string[]): string[] {
  const cores = `${firstCore}-${firstCore + threads - 1}`;
  return ["--cpu-list", cores, process.execPath, "--import", here("main-share.js"), ...args];
}

async function run(args: string[]): Promise<Measured> {
  const { stderr } = await promisify(execFile)("taskset", args, { maxBuffer: 1 << 26 });
  return { mainShare: Number(stderr.split("\n").at(-1)) };
}

const copies = (file: string, { threads }: Place): string[] => new Array<string>(threads).fill(file);

function runFlags({ model, backend = "native" }: Choice, { threads }: Place): string[] {
  return ["--model", model, "--backend", backend, "--threads", String(threads)];
}

export const command =
  (choice: Choice, ...flags: string[]): Workload =>
  (file, place) => {
    const layers = choice.layers === undefined ? [] : ["--layers", choice.layers];
    const args = [...runFlags(choice, place), ...layers, ...flags, "--out", "/dev/null", ...copies(file, place)];
    return run(nodeOn(place, HONDO, "parse", ...args));
  };

/** Each line of the file is a document. */
export const library =
  ({ model, backend, layers }: Choice): Workload =>
  (file, place) => {
    const options = JSON.stringify({ backend, layers: layers?.split(","), threads: place.threads });
    return run(nodeOn(place, here("parse-many.js"), model, options, ...copies(file, place)));
  };

/** Each client sends its next item when it has its answer. */
export async function inParallel(clients: number, count: number, send: (item: number) => Promise<void>): Promise<void> {
  let next = 0;
  const client = async (): Promise<void> => {
    while (next < count) await send(next++);
  };
  await Promise.all(Array.from({ length: clients }, client));
}

export interface RunningServer {
  url: string;
  post(body: object): Promise<IncomingMessage>;
  /** Parses the texts, and resolves to the milliseconds that each took. */
  latencies(texts: readonly string[], clients: number, layers?: string[]): Promise<number[]>;
  stop(): Promise<Measured>;
}

export async function startServer(
  choice: Choice,
  place: Place,
  flags = ["--timeout", "600000"],
): Promise<RunningServer> {
  const args = nodeOn(place, HONDO, "serve", "--port", "0", ...runFlags(choice, place), ...flags);
  const server = spawn("taskset", args, { stdio: ["ignore", "ignore", "pipe"] });
  let lastLine = "";
  const url = await new Promise<string>((resolve, reject) => {
    server.on("exit", () => {
      reject(new Error(`the server ended: ${lastLine}`));
    });
    createInterface(server.stderr).on("line", (line) => {
      lastLine = line;
      if (line.includes("listening at")) resolve(/http:[^"]+/.exec(line)?.[0] ?? "");
    });
  });
  const agent = new Agent({ keepAlive: true });

  async function post(body: object): Promise<IncomingMessage> {
    const sent = request(`${url}/v1/parse`, { agent, method: "POST", headers: { "content-type": "application/json" } });
    return ((await once(sent.end(JSON.stringify(body)), "response")) as [IncomingMessage])[0];
  }

  return {
    url,
    post,
    async latencies(texts, clients, layers) {
      const times: number[] = [];
      await inParallel(clients, texts.length, async (i) => {
        const start = performance.now();
        const response = await post({ text: texts[i], layers });
        if (response.statusCode !== 200) throw new Error(`the server answered ${response.statusCode ?? ""}`);
        await finished(response.resume());
        times.push(performance.now() - start);
      });
      return times;
    },
    async stop() {
      agent.destroy();
      server.kill();
      await once(server, "close");
      return { mainShare: Number(lastLine) };
    },
  };
}

/** Each line of the file is a request. The clients run in this process, on whichever core has room. */
export const served =
  (choice: Choice): Workload =>
  async (file, place) => {
    const server = await startServer(choice, place);
    const texts = copies(file, place).flatMap((one) => readFileSync(one, "utf8").split("\n"));
    await server.latencies(texts, Math.min(CLIENTS, 32 * place.threads), choice.layers?.split(","));
    return server.stop();
  };
