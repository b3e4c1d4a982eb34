/** The lines of a dictionary's file. */
import { createReadStream } from "node:fs";
import { readLines } from "@hondo/io";

export const linesOf = (file: string): ReturnType<typeof readLines> => readLines(createReadStream(file), { file });
