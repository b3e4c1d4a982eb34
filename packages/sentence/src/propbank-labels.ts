/** PropBank's labels as Hondo's roles, and back. No two labels fall together. */
import type { Argument } from "./sentence.js";

type Role = Pick<Argument, "role" | "theme">;

const LINKS: Record<string, string | undefined> = { R: "ref", C: "cont" };

/** `ARG0` and `A0` are `arg0`, `ARGM-TMP` is `argM` with the theme `tmp`, and `R-A1` is `arg1` with `ref`. */
export function roleOfPropBank(label: string): Role | undefined {
  const match = /^(?:([RC])-)?A(?:RG)?([0-9AM])(?:-([A-Z]+))?$/.exec(label);
  if (!match) return undefined;
  const [link, number, finer] = match.slice(1) as (string | undefined)[];
  const theme = [finer?.toLowerCase(), LINKS[link ?? ""]].filter((part) => part !== undefined).join("-");
  return theme === "" ? { role: `arg${number ?? ""}` } : { role: `arg${number ?? ""}`, theme };
}

/** As CoNLL-2009 spells it: `A0`, `AM-TMP`, `R-A1`. A role of another scheme has none. */
export function propBankLabel({ role, theme }: Role): string | undefined {
  if (!/^arg[0-9AM]$/.test(role)) return undefined;
  const parts = theme?.split("-") ?? [];
  const link = Object.keys(LINKS).find((letter) => LINKS[letter] === parts.at(-1));
  const own = `A${role.slice(-1)}`;
  return (link === undefined ? [own, ...parts] : [link, own, ...parts.slice(0, -1)]).join("-").toUpperCase();
}
