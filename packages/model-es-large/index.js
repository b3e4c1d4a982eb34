import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("es-large.safetensors", import.meta.url));
