/** Turns PropBank's labels into Hondo's roles, and back. No two labels give the same role. */
import type { Argument } from "./sentence.js";

type Role = Pick<Argument, "role" | "theme">;

const LINKS: Record<string, string | undefined> = { R: "ref", C: "cont" };

/** `ARG0` and `A0` are `arg0`, `ARGM-TMP` is `argM` with the theme `tmp`, and `R-A1` is `arg1` with `ref`. */
export function roleOfPropBank(label: string): Role | undefined {
  const match = /^(?:([RC])-)?A(?:RG)?([0-9AM])(?:-([A-Z]+))?$/.exec(label);
  if (!match) return undefined;
  const [link, number, subtype] = match.slice(1) as (string | undefined)[];
  const theme = [subtype?.toLowerCase(), LINKS[link ?? ""]].filter((part) => part !== undefined).join("-");
  return theme === "" ? { role: `arg${number ?? ""}` } : { role: `arg${number ?? ""}`, theme };
}

/** Spells a role as CoNLL-2009 does: `A0`, `AM-TMP`, `R-A1`. A role of another scheme has no such label. */
export function propBankLabel({ role, theme }: Role): string | undefined {
  if (!/^arg[0-9AM]$/.test(role)) return undefined;
  const parts = theme?.split("-") ?? [];
  const link = Object.keys(LINKS).find((letter) => LINKS[letter] === parts.at(-1));
  const label = `A${role.slice(-1)}`;
  return (link === undefined ? [label, ...parts] : [link, label, ...parts.slice(0, -1)]).join("-").toUpperCase();
}
