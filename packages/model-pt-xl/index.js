import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("pt-xl.safetensors", import.meta.url));
