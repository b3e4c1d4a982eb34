/** Runs before the package is packed, and files the built addon under its platform. */
import { cpSync } from "node:fs";
import { BUILT, PREBUILT } from "./addon.js";

cpSync(new URL(BUILT, import.meta.url), new URL(PREBUILT, import.meta.url));
