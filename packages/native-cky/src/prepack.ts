/** Runs before the package is packed, and files the built addon under its platform. */
import { cpSync } from "node:fs";
import { addonPlaces } from "./addon.js";

const [built, prebuilt] = addonPlaces();
cpSync(new URL(built, import.meta.url), new URL(prebuilt, import.meta.url));
