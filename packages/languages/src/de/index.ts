/** What Hondo knows of German. */
import type { Language } from "../language.js";

export const GERMAN: Language = { code: "de", roleFeatures: { passiveAuxiliaries: ["werden"] } };
