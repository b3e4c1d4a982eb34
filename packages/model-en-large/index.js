import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("en-large.safetensors", import.meta.url));
