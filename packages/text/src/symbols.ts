/** Emoji, emoticons and bits of markup: tokens that take no part in a sentence's grammar. */
import { memoise } from "@hondo/collections";

export const EMOJI = String.raw`\p{RI}{2}|\p{ExtPict}(?:[\p{EMod}\ufe0f\u{e0020}-\u{e007f}]|\u200d\p{ExtPict}){0,16}`;
export const EMOTICON = String.raw`[:;=]['’]?[-^o]?(?:\){1,9}|\({1,9}|[DPp])|:-?[Oo/|*]|</?3|\^_{0,3}\^|-_-|\\o/`;
export const TAG = String.raw`</?[a-zA-Z][a-zA-Z\d]{0,15}/?>`;

/** Unicode counts these signs as pictures, but texts use them as words or bullets. */
const SIGN = /^[©®™‼⁉↔-↪▪▫▶◀]$/;
const PICTURE = new RegExp(`^(?:(?:${EMOJI}){1,50}|${EMOTICON})$`, "u");
const MARKUP = new RegExp(String.raw`^(?:[*_#\x60~|\\<>•▪▫▶◦●]+|${TAG})$`);
const BRACKETS: Partial<Record<string, string>> = { "[": "(", "{": "(", "]": ")", "}": ")" };

const kindOf = memoise((form) => {
  if (PICTURE.test(form) && !SIGN.test(form)) return "emoji";
  return MARKUP.test(form) ? "markup" : form.length === 1 && form in BRACKETS ? "bracket" : null;
});

/** An emoticon counts as an emoji. */
export function symbolOf(form: string): "emoji" | "markup" | "bracket" | undefined {
  const lower = form.charCodeAt(0) | 32;
  return lower >= 0x61 && lower <= 0x7a ? undefined : (kindOf(form) ?? undefined);
}

export const isEmoji = (form: string): boolean => symbolOf(form) === "emoji";

/** A network that never met a symbol would take it for a name, so it reads a familiar mark in its place. */
export const standInFor = (form: string): string => (symbolOf(form) ? (BRACKETS[form] ?? "...") : form);
