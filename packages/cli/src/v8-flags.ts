/** Suits V8 to a process that does nothing but parse. */
import { setFlagsFromString } from "node:v8";

export function tuneV8(): void {
  // A full collection also drops the compiled code of inner functions, so it should be rare. By default, though, garbage
  // would grow to four times what is live.
  setFlagsFromString(process.env.F ?? "--heap-growing-percent=150");
}
