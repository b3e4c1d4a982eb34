import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("es-xl.safetensors", import.meta.url));
