/** Makes a device of the best TensorFlow.js that is installed, and says what it runs on. */
import { execFileSync } from "node:child_process";
import { Device } from "./device.js";
import { BindingKernels, type Binding } from "../kernels/binding.js";
import { WasmKernels } from "../kernels/wasm.js";
import { chooseLibrary } from "../library.js";
import { SHORTCUTS, type Shortcut } from "../network/shortcuts.js";

const NO_GPU =
  "tfjs-node-gpu found no GPU, so it runs on the processor, where the native backend is faster. Check that `nvidia-smi` lists one, and that CUDA and cuDNN are of the versions that this TensorFlow needs.";

/** The binding does not name the GPU, so `nvidia-smi` is asked. TensorFlow computes on the first card that it is shown. */
function gpuName(): string {
  const card = process.env.CUDA_VISIBLE_DEVICES?.split(",")[0] ?? "0";
  try {
    const query = ["--query-gpu=name", "--format=csv,noheader", `--id=${card}`];
    return execFileSync("nvidia-smi", query, { encoding: "utf8", timeout: 10_000, stdio: "pipe" }).trim() || "GPU";
  } catch {
    return "GPU";
  }
}

/** A GPU gets all shortcuts and a processor none, unless `HONDO_SHORTCUTS` lists them. */
function offeredShortcuts(isGpu: boolean): Shortcut[] {
  const all = Object.keys(SHORTCUTS) as Shortcut[];
  const given = process.env.HONDO_SHORTCUTS;
  if (!given) return isGpu ? all : [];
  const names = given === "none" ? [] : given.split(",");
  const unknown = names.find((name) => !(name in SHORTCUTS));
  if (unknown !== undefined)
    throw new RangeError(`HONDO_SHORTCUTS: there is no "${unknown}". Give none, or some of: ${all.join(", ")}.`);
  return names as Shortcut[];
}

/** Resolves to undefined if no TensorFlow.js is installed. */
export async function openDevice(warn: (message: string) => void): Promise<Device | undefined> {
  const chosen = await chooseLibrary(undefined, warn);
  if (!chosen) return undefined;
  const { tf, name: library } = chosen;
  const kernels =
    library === "wasm"
      ? new WasmKernels(tf)
      : new BindingKernels((tf.backend() as unknown as { binding: Binding }).binding);
  if (library === "tfjs-node-gpu" && !kernels.isGpu) warn(NO_GPU);
  const facts = { library, device: kernels.isGpu ? gpuName() : "cpu" };
  return new Device(kernels, { facts, shortcuts: offeredShortcuts(kernels.isGpu), warn });
}
