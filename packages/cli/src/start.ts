/** `npm start`: the command, run from where npm was called, on a sample if it is given nothing. */
import { run } from "./index.js";

const SAMPLE = "El profesor que vino del sur dice que se quejan mucho.";

process.chdir(process.env.INIT_CWD ?? ".");
process.exitCode = await run(
  process.argv.length > 2 ? process.argv.slice(2) : ["parse", "--output", "tree", "--text", SAMPLE],
);
