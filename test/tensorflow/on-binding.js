/** Runs programs on the real binding, which setup-tensorflow.sh has put in the folder that HONDO_TENSORFLOW names. */
import { spawnSync } from "node:child_process";
import { HONDO } from "../support.js";

export const folder = process.env.HONDO_TENSORFLOW;
if (!folder) process.stderr.write("Skipped the tests that need HONDO_TENSORFLOW.\n");

/** `variables` are assignments in the shell's words, which come after the folder's own. */
export const onBinding = (args, { input, variables = "", program = HONDO } = {}) =>
  spawnSync("bash", ["-c", `source "$0/activate"; ${variables} exec "$@"`, folder, program, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    input,
  });

export const warningsOf = ({ stderr }) => stderr.match(/(?<=HondoWarning: ).*/g) ?? [];
