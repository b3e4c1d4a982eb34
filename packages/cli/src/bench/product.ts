/** Times the matrix product, at the size of the input of a BiLSTM layer in the Spanish model. */
import { seeded } from "@hondo/collections";
import type { BackendName } from "@hondo/inference";
import { tryLoadCore, chosenKernels, core, type Core } from "@hondo/native-cky";
import { matrix, multiplyInt8 } from "@hondo/native-cky/scoring";
import { chooseLibrary } from "@hondo/tfjs/library";
import { rateOf } from "./timing.js";

const ROWS = 96;
const INPUTS = 320;
const OUTPUTS = 640;

/** Both are multiply-adds a second. `peak` is what the kernels' instructions reach with nothing else to do. */
export interface ProductResult {
  product: number;
  peak?: number;
}

export async function timeProduct(backend: BackendName, seconds: number): Promise<ProductResult> {
  if (backend === "native") return core().timeProduct(chosenKernels(), ROWS, INPUTS, OUTPUTS);
  if (backend === "wasm") return (tryLoadCore(backend) as Core).timeProduct("", ROWS, INPUTS, OUTPUTS);
  const random = seeded(1);
  const x = { ...matrix(ROWS, INPUTS), values: Float32Array.from({ length: ROWS * INPUTS }, random) };
  const weights = {
    values: Int8Array.from({ length: INPUTS * OUTPUTS }, () => 127 * random()),
    floats: new Float32Array(OUTPUTS).fill(1),
  };
  const tf = backend === "tfjs" ? (await chooseLibrary())?.tf : undefined;
  const tensors = tf
    ? [tf.tensor2d(x.values, [ROWS, INPUTS]), tf.tensor2d(Float32Array.from(weights.values), [INPUTS, OUTPUTS])]
    : [];
  const multiply = tf
    ? (): unknown => tf.tidy(() => tf.matMul(tensors[0], tensors[1]).dataSync())
    : (): unknown => multiplyInt8(x, weights);
  const product = await rateOf(seconds, (rounds) => {
    for (let round = 0; round < rounds; round++) multiply();
    return Promise.resolve(rounds * ROWS * INPUTS * OUTPUTS);
  });
  tf?.dispose(tensors);
  return { product };
}
