/** What is built from a model's weights is immutable, so the parsers of one model build it once. */
import type { ModelData } from "@hondo/models/internal";
import type { Engine } from "@hondo/native-cky";

const parts = new WeakMap<ModelData["tensors"], Map<string, unknown>>();

export function shared<T>({ tensors }: ModelData, { description }: Engine, part: string, build: () => T): T {
  const name = `${description} ${part}`;
  const built = parts.get(tensors) ?? new Map<string, unknown>();
  parts.set(tensors, built);
  if (!built.has(name)) built.set(name, build());
  return built.get(name) as T;
}
