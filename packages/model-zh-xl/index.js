import { fileURLToPath } from "node:url";

/** @type {string} */
export const path = fileURLToPath(new URL("zh-xl.safetensors", import.meta.url));
