/** Flags that several commands share. */
import { InvalidArgumentError, Option } from "commander";

export function number(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

export const list = (text: string): string[] =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter((item) => item !== "");

export function choice(flags: string, description: string, choices: readonly string[], fallback?: string): Option {
  return new Option(flags, description).choices(choices).default(fallback);
}

export const modelFlag = (): Option => new Option("--model <es|PATH>", "a language, or a model's file").default("es");
export const threadsFlag = (): Option =>
  new Option("--threads <N>", "native threads (default: the cores, up to 4)").argParser(number);
