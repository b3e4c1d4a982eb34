import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("es-fast.safetensors", import.meta.url));
