/** The signs and codes of currencies, which all languages share, and the countries that use them. */
import { wordList } from "@hondo/collections";
import type { CurrencyFamily, CurrencyNames } from "@hondo/languages";

const DOLLARS = "USD CAD AUD NZD HKD SGD TWD JMD";
const PESOS = "MXN ARS CLP COP CUP DOP UYU PHP";

const FAMILIES: Partial<Record<string, string>> = {
  $: `${DOLLARS} ${PESOS} BRL`,
  "¥": "CNY JPY",
  dollar: DOLLARS,
  peso: PESOS,
  pound: "GBP EGP",
  franc: "CHF FRF",
  crown: "SEK NOK DKK CZK ISK",
  rupee: "INR PKR LKR NPR IDR",
  yuan: `CNY MOP JPY KRW EUR ${DOLLARS}`,
  unknown: "",
} satisfies Record<CurrencyFamily, string>;

/** The codes that a family's name, or a code, may mean. */
export const codesOf = (currency: string): string[] => (FAMILIES[currency] ?? currency).split(" ").filter(Boolean);

export const SIGNS: CurrencyNames = {
  $: "$",
  "¥": "¥",
  pound: "£",
  unknown: "₿, BTC",
  AUD: "A$, AU$",
  BRL: "R$",
  CAD: "C$, CA$, Can$",
  CNY: "RMB, CN¥",
  CRC: "₡",
  EUR: "€",
  GBP: "GB£",
  GEL: "₾",
  HKD: "HK$",
  ILS: "₪",
  INR: "₹",
  JPY: "JP¥",
  KRW: "₩",
  MXN: "MX$, Mex$",
  NGN: "₦",
  NZD: "NZ$",
  PHP: "₱",
  PYG: "₲",
  RUB: "₽",
  SGD: "S$",
  THB: "฿",
  TRY: "₺",
  TWD: "NT$",
  UAH: "₴",
  USD: "US$, $US",
  VND: "₫",
};

/** The letters of signs that are also words, or ends of words. */
export const WORDLIKE_PREFIXES = wordList("A S CAN AU CA");

/** Codes that mean nothing else, in any letter case. */
export const CODES =
  wordList(`USD EUR GBP JPY CNY CHF AUD NZD HKD SGD TWD KRW INR IDR MYR THB VND PKR MXN BRL CLP UYU PYG
  GTQ HNL SEK NOK DKK PLN CZK HUF UAH ZAR NGN EGP AED`);

/** Codes that are also words or names, as in `COP 21` and `PHP 8`. */
export const WORDLIKE_CODES = wordList("CAD ARS COP PEN BOB CUP DOP CRC PHP RUB TRY ILS SAR RON ISK KES MAD GEL");

/** The regions whose currency shares its name with another. A code starts with its region's, save for these. */
const ADOPTED: Partial<Record<string, string>> = { EC: "USD", SV: "USD", PA: "USD", PR: "USD", LI: "CHF" };

/** The one of some currencies that a region uses. */
export const usedIn = (region: string, codes: readonly string[]): string | undefined =>
  codes.find((code) => code !== "FRF" && (code === ADOPTED[region] || code.startsWith(region)));
