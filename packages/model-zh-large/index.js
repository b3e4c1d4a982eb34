import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("zh-large.safetensors", import.meta.url));
