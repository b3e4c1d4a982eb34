/** What Hondo knows of Czech. */
import type { Language } from "../language.js";

export const CZECH: Language = { code: "cs", roleFeatures: { passiveAuxiliaries: ["být"] } };
