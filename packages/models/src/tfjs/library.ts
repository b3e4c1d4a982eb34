/** Loads the best TensorFlow.js that is installed. None of them is a dependency. */
import { createRequire } from "node:module";
import type * as Tfjs from "@tensorflow/tfjs";

export type Library = typeof Tfjs;

/** In order of preference: the packages to load, of which the first is the library, and the back end that they give. */
const CHOICES = [
  { name: "tfjs-node-gpu", packages: ["@tensorflow/tfjs-node-gpu"], backend: "tensorflow" },
  { name: "tfjs-node", packages: ["@tensorflow/tfjs-node"], backend: "tensorflow" },
  { name: "wasm", packages: ["@tensorflow/tfjs", "@tensorflow/tfjs-backend-wasm"], backend: "wasm" },
];

const require = createRequire(import.meta.url);

/** A package that is there and fails, as without its libtensorflow, is passed over with a warning. */
export async function chooseLibrary(
  load: (name: string) => unknown = require,
): Promise<{ tf: Library; name: string } | undefined> {
  for (const { name, packages, backend } of CHOICES) {
    try {
      const [tf] = packages.map((one) => load(one) as Library);
      if (!(await tf.setBackend(backend))) throw new Error("its back end did not start");
      return { tf, name };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      const isAbsent = code === "MODULE_NOT_FOUND" && packages.some((one) => message.includes(`'${one}'`));
      if (!isAbsent)
        process.emitWarning(`${packages.join(" with ")} did not load: ${message.split("\n")[0]}`, "HondoWarning");
    }
  }
  return undefined;
}
