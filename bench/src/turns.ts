/**
 * Systems take short turns on one core, since a machine's speed changes within seconds. A peer is a process that prints a
 * line when it is ready, and another after each command that it reads. The command `I N` is to parse every Nth text from the
 * Ith on, and `write` is to parse them all into its output file.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { median, ONE_CORE, ONE_THREAD } from "./one-core.js";

const TURNS = 10;
/** Java and JavaScript are still compiling in their fourth pass. A slow system is warm after these seconds. */
const WARM_UP = { passes: 6, seconds: 20 };

export interface Peer {
  /** Sends a command, and resolves to the seconds that it took. */
  run(line: string): Promise<number>;
  end(): Promise<void>;
  /** The peer took so many seconds from its start until it was ready. */
  startup: number;
}

export async function startPeer(command: readonly string[]): Promise<Peer> {
  const start = performance.now();
  const child = spawn("taskset", [...ONE_CORE, ...command], { env: ONE_THREAD, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  // Between its turns it is stopped, or its compiler and its garbage collector would work in the others' time.
  const stop = (): boolean => child.kill("SIGSTOP");
  const resume = (): boolean => child.kill("SIGCONT");
  process.once("exit", resume);
  async function answered(since: number): Promise<number> {
    if ((await answers.next()).done) throw new Error(`${command.join(" ")} failed`);
    stop();
    return (performance.now() - since) / 1000;
  }
  return {
    startup: await answered(start),
    run(line) {
      const since = performance.now();
      resume();
      child.stdin.write(`${line}\n`);
      return answered(since);
    },
    async end() {
      process.off("exit", resume);
      resume();
      child.stdin.end();
      await once(child, "exit");
    },
  };
}

export async function warmUp(peer: Peer): Promise<void> {
  let seconds = await peer.run("write");
  for (let pass = 1; pass < WARM_UP.passes && seconds < WARM_UP.seconds; pass++) seconds += await peer.run("0 1");
}

/** Gives each peer's seconds for the whole text, as the median of the rounds. The peers then end. */
export async function race(peers: readonly Peer[], rounds: number): Promise<number[]> {
  const times = peers.map(() => new Array<number>(rounds).fill(0));
  for (let round = 0; round < rounds; round++)
    for (let turn = 0; turn < TURNS; turn++)
      for (const [i, peer] of peers.entries()) times[i][round] += await peer.run(`${turn} ${TURNS}`);
  for (const peer of peers) await peer.end();
  return times.map(median);
}

/** Runs in the peer, and carries out the commands that it reads. */
export async function serveCommands<T>(
  texts: readonly T[],
  parse: (part: T[]) => Promise<void>,
  write: () => Promise<void>,
): Promise<void> {
  console.log("ready");
  for await (const line of createInterface(process.stdin)) {
    const [turn, turns] = line.split(" ").map(Number);
    await (line === "write" ? write() : parse(texts.filter((_, i) => i % turns === turn)));
    console.log("done");
  }
}
