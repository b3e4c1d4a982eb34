/** PropBank's labels, in either of their spellings, as Hondo's roles. No two labels fall together. */
import type { Argument } from "@hondo/treebank";

const LINKS: Record<string, string | undefined> = { R: "ref", C: "cont" };

/** `ARG0` and `A0` are `arg0`, `ARGM-TMP` is `argM` with the theme `tmp`, and `R-A1` is `arg1` with `ref`. */
export function roleOf(label: string): Pick<Argument, "role" | "theme"> | undefined {
  const match = /^(?:([RC])-)?A(?:RG)?([0-9AM])(?:-([A-Z]+))?$/.exec(label);
  if (!match) return undefined;
  const [link, number, finer] = match.slice(1) as (string | undefined)[];
  const theme = [finer?.toLowerCase(), LINKS[link ?? ""]].filter((part) => part !== undefined).join("-");
  return theme === "" ? { role: `arg${number ?? ""}` } : { role: `arg${number ?? ""}`, theme };
}
