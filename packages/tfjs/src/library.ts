/** Loads the best TensorFlow.js that is installed. None of them is a dependency. */
import { createRequire } from "node:module";
import util from "node:util";
import type * as Tfjs from "@tensorflow/tfjs";

export type Library = typeof Tfjs;

/** The first choice is preferred. Each lists the packages to load, with the library first, and the back end that they give. */
const CHOICES = [
  { name: "tfjs-node-gpu", packages: ["@tensorflow/tfjs-node-gpu"], backend: "tensorflow" },
  { name: "tfjs-node", packages: ["@tensorflow/tfjs-node"], backend: "tensorflow" },
  { name: "wasm", packages: ["@tensorflow/tfjs", "@tensorflow/tfjs-backend-wasm"], backend: "wasm" },
];

const requirePackage = (name: string): unknown => createRequire(import.meta.url)(name);

function emitWarning(message: string): void {
  process.emitWarning(message, "HondoWarning");
}

/** The bindings call these, which Node 22 warns of and later versions lack. */
function restoreRemovedUtilities(): void {
  const utilities = util as unknown as Record<string, unknown>;
  utilities.isNullOrUndefined = (value: unknown): boolean => value === null || value === undefined;
  utilities.isArray = Array.isArray;
}

/** A binding that fails leaves its kernels behind, and whatever loads next would complain of each. */
function withoutKernelWarnings<T>(load: () => T): T {
  const { warn } = console;
  console.warn = (...parts: unknown[]): void => {
    if (!/already (?:been )?(?:registered|set)/.test(String(parts[0]))) warn(...parts);
  };
  try {
    return load();
  } finally {
    console.warn = warn;
  }
}

/** A package that is there and fails, as without its libtensorflow, is passed over with a warning. */
export async function chooseLibrary(
  load = requirePackage,
  warn = emitWarning,
): Promise<{ tf: Library; name: string } | undefined> {
  for (const { name, packages, backend } of CHOICES) {
    try {
      if (backend === "tensorflow") restoreRemovedUtilities();
      const [tf] = withoutKernelWarnings(() => packages.map((one) => load(one) as Library));
      if (!(await tf.setBackend(backend))) throw new Error("its back end did not start");
      const [product] = tf.tidy(() => Array.from(tf.matMul([[2]], [[3]]).dataSync()));
      if (product !== 6) throw new Error(`it gave ${product} for 2 times 3`);
      return { tf, name };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const isAbsent = code === "MODULE_NOT_FOUND" && packages.some((one) => message.includes(`'${one}'`));
      if (!isAbsent) warn(`${packages.join(" with ")} did not load: ${message.split("\n")[0]}`);
    }
  }
  return undefined;
}
