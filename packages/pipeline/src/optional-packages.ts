/** The packages that a program needs only for some jobs, and so may not have installed. */
import { howToInstall, OptionError } from "@hondo/io";

const isAbsent = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND";

// Each import is inside a `try`, which tells a bundler that the package may be missing.
export async function encoderPackage(): Promise<typeof import("@hondo/encoder")> {
  try {
    return await import("@hondo/encoder");
  } catch (error) {
    if (!isAbsent(error)) throw error;
    throw new OptionError(`a pretrained encoder needs its package. ${howToInstall("encoder")}`);
  }
}

export async function trainingPackage(): Promise<typeof import("@hondo/training")> {
  try {
    return await import("@hondo/training");
  } catch (error) {
    if (!isAbsent(error)) throw error;
    throw new OptionError(`training needs its package. ${howToInstall("training")}`);
  }
}

export async function tfjsPackage(): Promise<typeof import("@hondo/tfjs") | undefined> {
  try {
    return await import("@hondo/tfjs");
  } catch (error) {
    if (!isAbsent(error)) throw error;
    return undefined;
  }
}
