import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("en-xl.safetensors", import.meta.url));
