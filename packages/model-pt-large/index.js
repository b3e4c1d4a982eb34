import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("pt-large.safetensors", import.meta.url));
