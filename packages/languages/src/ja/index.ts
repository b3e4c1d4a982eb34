import type { Language } from "../language.js";
export const JAPANESE: Language = {
  code: "ja",
  roleFeatures: { omitted: ["predicate form"], verbTagPrefixes: ["動詞"] },
};
