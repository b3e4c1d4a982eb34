#!/usr/bin/env node
// npm links this file when it installs, which is before dist/ is built.
import { run } from "../dist/index.js";

process.exitCode = await run(process.argv.slice(2));
