/** `npm start`: the command, run from where npm was called, on a sample if it is given nothing. */
const SAMPLE = "El profesor que vino del sur dice que se quejan mucho.";

process.chdir(process.env.INIT_CWD ?? ".");
if (process.argv.length === 2) process.argv.push("parse", "--output", "tree", "--text", SAMPLE);
await import("./main.js");
