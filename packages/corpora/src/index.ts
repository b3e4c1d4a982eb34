export { chineseSimplifier, upgradeChinese } from "./chinese/upgrade.js";
export { convertAncora, type AncoraOptions } from "./ancora/convert.js";
export { entityAdder } from "./entities.js";
export { addRoles, type RoleOptions } from "./roles/join.js";
export { deepDeriver, type DeepOptions } from "./deep/add-deep.js";
export { spanishVariation } from "./spanish/variation.js";
export { readDictionary } from "./dictionaries/index.js";
export { withVerdicts } from "./verdicts.js";
