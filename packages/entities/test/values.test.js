/** Dates, sums and percentages with their values. The sentences are model-labelled. */
import { load } from "@hondo/pipeline";
import { describe, expect, test } from "vitest";

const parsers = new Map();

async function entitiesOf(model, text, options = {}) {
  const key = JSON.stringify([model, options]);
  if (!parsers.has(key)) parsers.set(key, load(model, { layers: ["entities"], threads: 1, ...options }));
  const { sentences } = await (await parsers.get(key)).parse(text);
  return sentences.flatMap(({ entities }) => entities.map((one) => ({ ...one, text: text.slice(one.start, one.end) })));
}

/** A sum reads as `5 EUR`, or `5 ?` without a currency, and a percentage as `5%`. */
async function valuesOf(...given) {
  const written = (value) =>
    typeof value === "object"
      ? `${value.amount} ${value.currency ?? "?"}`
      : typeof value === "number"
        ? `${value}%`
        : value;
  return (await entitiesOf(...given)).flatMap(({ value }) => (value === undefined ? [] : written(value))).join(", ");
}

const testValues = (rows, options) =>
  test.each(rows)("%s: %s", async (model, text, values) => {
    expect(await valuesOf(model, text, options)).toBe(values);
  });

describe("dates", () => {
  testValues([
    ["es", "El contrato se firmó el 15 de marzo de 2024.", "2024-03-15"],
    ["es", "Vence el primero de julio de dos mil veintiséis.", "2026-07-01"],
    ["es", "Dado el vigésimo tercer día de agosto de 1995.", "1995-08-23"],
    ["es", "Fecha de ingreso: 23/11/2022.", "2022-11-23"],
    ["es", "Gobernó entre 1982 y 1996.", "1982, 1996"],
    ["es", "Llegó el 03/04/2024.", "2024-04-03"],
    ["en", "It came on 03/04/2024.", "2024-03-04"],
    ["en", "It came on 25/12/2024.", "2024-12-25"],
    ["en", "The lease ends on June 30, 2026.", "2026-06-30"],
    ["en", "She was born on the fourth of July, nineteen ninety-five.", "1995-07-04"],
    ["en", "The job ran at 2024-03-15T10:30:00Z and failed.", "2024-03-15"],
    [
      "en",
      "It rained on Easter Sunday 2019, Good Friday 2008 and Thanksgiving 2018.",
      "2019-04-21, 2008-03-21, 2018-11-22",
    ],
    ["pt", "A ponte foi inaugurada em outubro de 1998.", "1998-10"],
    ["pt", "A lei é de 1º de março de 2020.", "2020-03-01"],
    ["zh", "会议于2023年5月8日举行。", "2023-05-08"],
    ["zh", "合同于二〇二三年十二月二十一日签订。", "2023-12-21"],
    ["zh", "他生於民國三十四年。", "1945"],
  ]);
});

describe("sums", () => {
  testValues([
    ["es", "La fianza asciende a 1.250,50 euros.", "1250.5 EUR"],
    ["es", "La obra costó dos millones y medio de euros.", "2500000 EUR"],
    ["es", "La deuda es de 1,1 billones de dólares.", "1100000000000 USD"],
    ["es", "Pagará mil doscientos treinta y cinco euros con cincuenta céntimos.", "1235.5 EUR"],
    ["es", "Cuesta $500, o sea 300 pesos mexicanos.", "500 ?, 300 MXN"],
    ["es", "Le debo 200 pesos.", "200 ?"],
    ["es", "La multa es de PESOS CINCO MIL ($ 5.000).", "5000 ?, 5000 ?"],
    ["es", "Ganó 1 250 000 € en un año.", "1250000 EUR"],
    ["en", "The repair cost £2,340.75.", "2340.75 GBP"],
    ["en", "They raised $1.1bn and spent half a million euros.", "1100000000 USD, 500000 EUR"],
    ["en", "There is a $50 deposit, and it's $5 a day.", "50 USD, 5 USD"],
    ["en", "In Canada the fee is $50.", "50 ?"],
    ["en", "It will cost $3 to $5 million.", "3000000 USD, 5000000 USD"],
    ["en", "Prices run from $500 to $2 million.", "500 USD, 2000000 USD"],
    ["en", "It costs between one hundred and two hundred dollars.", "200 USD"],
    ["en", "A $5 T-shirt earned £2 m last year.", "5 USD, 2000000 GBP"],
    ["en", "The ticket costs 20 pounds.", "20 GBP"],
    ["en", "The shares fell 34 cents.", "0.34 ?"],
    ["pt", "O aluguel custa R$ 1.800,00 por mês.", "1800 BRL"],
    ["pt", "O banco lucrou dois bilhões e trezentos milhões de reais.", "2300000000 BRL"],
    ["pt", "Custa entre dois mil e três mil euros.", "3000 EUR"],
    ["zh", "这台电脑的价格是5000元人民币。", "5000 CNY"],
    ["zh", "公司投资了3.5亿美元。", "350000000 USD"],
    ["zh", "他付了三万五千零二十元。", "35020 CNY"],
    ["zh", "这个卖三块五。", "3.5 CNY"],
    ["zh", "這張票的價格是500元。", "500 ?"],
  ]);
});

describe("percentages", () => {
  testValues([
    ["es", "El paro bajó al 12,5 % en la provincia.", "12.5%"],
    ["es", "Subió un treinta y cinco por ciento.", "35%"],
    ["es", "El saldo fue del -3,2% en el año.", "-3.2%"],
    ["es", "El resto -5% del total- se quedó.", "5%"],
    ["en", "Sales rose by 7.25 percent.", "7.25%"],
    ["en", "The margin is plus or minus two and a half percent.", "2.5%"],
    ["pt", "A taxa é de dois vírgula zero cinco por cento.", "2.05%"],
    ["zh", "价格上涨了百分之二十。", "20%"],
    ["zh", "我百分之百同意。", "100%"],
    ["zh", "产量增长了百分之２．４", "2.4%"],
  ]);
});

describe("what only looks like a value has none", () => {
  testValues(
    [
      ["es", "El saco pesa 25 libras."],
      ["es", "Lo dice la Ley 12/2015 en su artículo 1902."],
      ["es", "Murió el 15 de marzo del 44 a. C."],
      ["es", "Nació el 30 de febrero de 2019."],
      ["es", "Fue popular en las décadas de 1970, 1980 y 1990."],
      ["es", "Perdió varios millones de euros."],
      ["es", "Hay 5 por cien mil habitantes."],
      ["en", "He lost 20 pounds in the 1990s."],
      ["en", "It failed in 1500 cases, so call 713-853-1999."],
      ["en", "Install version 1.2.10 from https://example.com/2020-01-02/a%20b."],
      ["en", "You may 5 times ask for a few hundred dollars."],
      ["en", "It was built in 1200 BC."],
      ["pt", "Vieram dez mil e quinhentos homens."],
      ["pt", "Isso é um real problema."],
      ["zh", "约在1000万年后，大陆会分开。"],
      ["zh", "他吃了三块蛋糕。"],
      ["zh", "这座城市有2000年的历史。"],
      ["zh", "损失达数百万元，罚款100多万元。"],
      ["zh", "他在1990年代学过一元二次方程。"],
      ["zh", "会议是03/04/2024开的。"],
    ].map((row) => [...row, ""]),
  );
});

describe("a locale", () => {
  test.each([
    ["en", "en-GB", "It came on 03/04/2024.", "2024-04-03"],
    ["en", "en-AU", "It costs $20.", "20 AUD"],
    ["es", "es-MX", "Cuesta $1,250, o 70 dólares.", "1250 MXN, 70 USD"],
    ["es", "es-AR", "Cuesta 1.250 pesos.", "1250 ARS"],
    ["es", "es-ES", "Cuesta 1.250 pesos.", "1250 ?"],
    ["zh", "zh-TW", "這張票的價格是500元。", "500 TWD"],
  ])("%s with %s: %s", async (model, locale, text, values) => {
    expect(await valuesOf(model, text, { locale })).toBe(values);
  });
});

/** 13 March 2024 was a Wednesday. */
const RELATIVE = [
  ["es", "Llegó ayer y se irá pasado mañana.", "2024-03-12, 2024-03-15"],
  ["es", "Firmó el pasado 20 de diciembre y pagará el próximo lunes.", "2023-12-20, 2024-03-18"],
  ["es", "Lo compró hace tres meses, el año pasado.", "2023-12, 2023"],
  ["es", "Hoy en día trabaja por la mañana.", ""],
  ["en", "It began two weeks ago and ends on April 2.", "2024-02-28, 2024-04-02"],
  ["en", "We met last Wednesday.", "2024-03-06"],
  ["en", "The fair is on September 12.", ""],
  ["en", "It was the last year of the war.", ""],
  ["pt", "Volta amanhã ou na sexta-feira da semana que vem.", "2024-03-14, 2024-03-22"],
  ["zh", "他去年5月8日来过，下周一再来。", "2023-05-08, 2024-03-18"],
];

describe("a relative date has a value with the text's own date", () => {
  testValues(RELATIVE, { today: "2024-03-13" });
  testValues(
    [
      ["en", "In 1999 the fair was on April 2.", "1999"],
      ["es", "La ley se aprobó el 20 de junio.", ""],
    ],
    { today: "2024-03-13" },
  );
});

describe("and none without it", () => {
  testValues(RELATIVE.map(([model, text]) => [model, text, ""]));
});

test.each([
  [{ today: "15/03/2024" }, 'today must be a day of the calendar, written as 2024-03-15, not "15/03/2024".'],
  [{ today: "2023-02-29" }, "today must be a day of the calendar"],
  [{ today: new Date(0) }, 'today must be a string such as "2024-03-15"'],
  [{ locale: "en_GB" }, 'locale must be a language with its region, such as en-GB or es-MX, not "en_GB".'],
  [{ locale: "xx-YY" }, "locale must be"],
  [{ locale: "" }, "locale must be"],
])("%o is refused", async (options, message) => {
  await expect(load("es", { layers: [], ...options })).rejects.toThrow(message);
});

test("a name that holds a date stays a name", async () => {
  const found = await entitiesOf("es", "La Plaza 25 de Mayo abrió el 15 de marzo de 2024.");
  expect(found.map(({ text, value }) => [text, value])).toEqual([
    ["Plaza 25 de Mayo", undefined],
    ["15 de marzo de 2024", "2024-03-15"],
  ]);
  expect(found[0].type).not.toBe("DATE");
});

test("a sum takes the place of the model's numbers, unless values are off", async () => {
  const typesOf = async (options) =>
    (await entitiesOf("es", "Vendió 40 coches por 9.000 euros.", options)).map(({ type, text }) => `${type} ${text}`);
  expect(await typesOf()).toEqual(["NUM 40", "MONEY 9.000 euros"]);
  expect(await typesOf({ values: false })).toEqual(["NUM 40", "NUM 9.000", "NUM euros"]);
});

test("a value beside a huge token is read", async () => {
  const parser = await load("es", { layers: ["entities"], threads: 1 });
  const text = `Pagó 5 € ${"_".repeat(300)}+7%+ ayer`;
  const [{ entities }] = (await parser.parse(text, { input: "tokens" })).sentences;
  expect(entities.flatMap(({ value }) => value ?? [])).toEqual([{ amount: 5, currency: "EUR" }]);
});
