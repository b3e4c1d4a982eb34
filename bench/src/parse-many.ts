/** Usage: parse-many.js MODEL OPTIONS FILE… Parses each line as a document, with the library. The options are JSON. */
import { readFileSync } from "node:fs";
import { load, type LoadOptions } from "@hondo/pipeline";
import { argumentsOf } from "./one-core.js";

const [model, options, ...files] = argumentsOf("parse-many.js MODEL OPTIONS FILE…", 3);
const parser = await load(model, JSON.parse(options) as LoadOptions);
let words = 0;
for await (const { sentences } of parser.parseMany(files.flatMap((file) => readFileSync(file, "utf8").split("\n"))))
  for (const sentence of sentences) words += sentence.words.length;
console.log(words);
