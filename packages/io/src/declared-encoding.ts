/** The encoding that a page of HTML or a file of XML declares for itself. */

/** A declaration is looked for in so many characters. The standard's first look takes 1,024, but browsers take later ones too. */
export const HEAD_LENGTH = 1 << 16;

export const startsAsMarkup = (text: string): boolean => /^\s*<(?:[!?]|html|head|meta|title|body)/i.test(text);

/** `head` is the start of the file, with a character for each byte beyond ASCII. */
export async function declaredEncoding(head: string): Promise<string | undefined> {
  const inXml = /^\s*<\?xml[^>]{0,100}\sencoding\s*=\s*["']([\w.:-]+)/.exec(head)?.[1];
  if (inXml !== undefined) return inXml;
  const { default: sniff } = await import("html-encoding-sniffer");
  for (const [tag] of head.matchAll(/<!--[^]*?(?:-->|$)|<meta\s[^<>]*>/gi)) {
    const name = sniff(new TextEncoder().encode(tag), { defaultEncoding: "" });
    if (name !== "") return name;
  }
  return undefined;
}
