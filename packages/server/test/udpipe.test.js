import { serve } from "@hondo/server";
import { afterAll, expect, test } from "vitest";

const server = await serve({ port: 0, log: false, models: { "spanish-news-1": "es", en: "en" }, maxBody: 10_000 });
afterAll(() => server.close());
const send = (body, headers) => fetch(`${server.url}/process`, { method: "POST", body, headers });
const answer = async (parameters) => (await send(new URLSearchParams(parameters))).json();
const result = async (parameters) => (await answer(parameters)).result;
const column = (conllu, index) => conllu.match(/^\d.*/gm).map((line) => line.split("\t")[index]);

const GIVEN = "# note\n1\tAna\tx\tPROPN\tnp\tA=b\t0\tdep\t_\tK=v\n2\tcanta\ty\tVERB\t_\t_\t1\tdep\t_\t_\n\n";

test("models are listed, and chosen by id, prefix or language", async () => {
  const stages = ["tokenizer", "tagger", "parser"];
  expect(await (await fetch(`${server.url}/models`)).json()).toEqual({
    models: { "spanish-news-1": stages, en: stages },
    default_model: "spanish-news-1",
  });
  for (const model of ["spanish-news-1", "spanish-news", "spanish", "es", "spa"])
    expect((await answer({ data: "", model })).model).toBe("spanish-news-1");
  expect(await answer({ data: "", model: "english" })).toEqual({ model: "en", acknowledgements: [], result: "" });
});

test("a query, a form and a multipart file give the same", async () => {
  const parameters = { data: "Vengo del mar + 1 año.", tokenizer: "", tagger: "", parser: "" };
  const form = new FormData();
  for (const [name, value] of Object.entries(parameters))
    form.append(name, name === "data" ? new Blob([value]) : value);
  const expected = await answer(parameters);
  expect(expected.result).toMatch(
    /^# newdoc\n# newpar\n# sent_id = 1\n# text = Vengo del mar \+ 1 año\.\n1\tVengo\tvenir\tVERB\t.*\t0\troot\t_\t_\n2-3\tdel\t/,
  );
  expect(await (await send(form)).json()).toEqual(expected);
  expect(await (await fetch(`${server.url}/process?${new URLSearchParams(parameters)}`)).json()).toEqual(expected);
});

test("only the stages that are named run", async () => {
  expect(await result({ data: GIVEN })).toBe(GIVEN);
  expect(await result({ data: "Sí", tokenizer: "" })).toContain("1\tSí\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n");
  const [tagged, parsed] = [await result({ data: GIVEN, tagger: "" }), await result({ data: GIVEN, parser: "" })];
  expect([2, 6, 9].map((index) => column(tagged, index))).toEqual([
    ["Ana", "cantar"],
    ["0", "1"],
    ["K=v", "_"],
  ]);
  expect([2, 4, 6].map((index) => column(parsed, index))).toEqual([
    ["x", "y"],
    ["np", "_"],
    ["2", "0"],
  ]);
});

test("UDPipe's own model names choose by their language", async () => {
  const names = ["english-ewt", "en_ewt-ud-2.15", "spanish-ancora-ud-2.15-241121", "es_gsd"];
  const answers = await Promise.all(names.map((model) => answer({ data: "", model })));
  expect(answers.map(({ model }) => model)).toEqual(["en", "en", "spanish-news-1", "spanish-news-1"]);
});

test("a stage that is none leaves the given annotation alone", async () => {
  expect(await result({ data: GIVEN, tagger: "none", parser: "none" })).toBe(GIVEN);
  expect(await result({ data: GIVEN, tagger: "none", parser: "" })).toBe(await result({ data: GIVEN, parser: "" }));
});

test("formats take their options", async () => {
  const data = "Sí,  ven. Ya voy.\n\nAdiós.";
  const written = (output) => result({ data, input: "generic_tokenizer", output });
  expect(await written("conllu=v2")).toBe(await result({ data, tokenizer: "" }));
  expect(await written("plaintext=normalized_spaces")).toBe("Sí, ven.\nYa voy.\n\nAdiós.\n");
  expect(await written("horizontal=paragraphs")).toBe("Sí , ven .\nYa voy .\n\nAdiós .\n");
  expect(await result({ data: "a\n\nb\n\n\nc", input: "vertical", output: "vertical=paragraphs" })).toBe(
    "a\n\nb\n\n\nc\n\n",
  );
  expect(await result({ data: "a\nb\n\nc", input: "horizontal", output: "horizontal=paragraphs" })).toBe("a\nb\n\nc\n");
  expect(await result({ data: "Sí. Ven\nya", input: "generic_tokenizer=presegmented", output: "horizontal" })).toBe(
    "Sí . Ven\nya\n",
  );
  expect(await result({ data: GIVEN.replace("Ana", "A na"), input: "conllu=v2", output: "conllu=v1" })).toBe(
    GIVEN.replace("Ana", "A_na"),
  );
});

test("the data is composed first, so ranges count composed characters", async () => {
  expect(await result({ data: "Si\u0301 ya", tokenizer: "ranges" })).toBe(
    await result({ data: "Sí ya", tokenizer: "ranges" }),
  );
});

test("MISC keeps the white space, and ranges count code points on tokens", async () => {
  const data = " 😀 del\tmar.\r\n\r\nSí\n";
  const conllu = await result({ data, tokenizer: "ranges" });
  expect(column(conllu, 9)).toEqual([
    "SpacesBefore=\\s|TokenRange=1:2",
    "SpacesAfter=\\t|TokenRange=3:6",
    "_",
    "_",
    "SpaceAfter=No|TokenRange=7:10",
    "SpacesAfter=\\r\\n\\r\\n|TokenRange=10:11",
    "SpacesAfter=\\n|TokenRange=15:17",
  ]);
  expect(conllu.match(/# newpar/g)).toHaveLength(2);
  expect(await result({ data: conllu, output: "plaintext" })).toBe(data);
  expect(await result({ data, tokenizer: "normalized_spaces" })).not.toContain("Spaces");
});

test("horizontal, vertical and presegmented text", async () => {
  expect(await result({ data: "a b\u00a0c\n\nd", input: "horizontal", output: "vertical" })).toBe("a\nb c\n\nd\n\n");
  expect(await result({ data: "a\tx\nb c\n\nd", input: "vertical", output: "horizontal" })).toBe("a b\u00a0c\nd\n");
  expect(await result({ data: "Sí. Ven\nya", tokenizer: "presegmented", output: "horizontal" })).toBe("Sí . Ven\nya\n");
});

test.each([
  ["tagger=", 400, /"data" is missing/],
  ["data=a&model=span", 400, /no such model/],
  ["data=a&model=spanish_sign_language-lse", 400, /no such model/],
  ["data=&output=conllu=v3", 400, /conllu option "v3"/],
  ["data=&input=xml", 400, /input format/],
  ["data=&output=toString", 400, /output format/],
  ["data=hola", 400, /^data:1: expected 10/],
  ["data=a&tokenizer=fast", 400, /tokenizer option "fast"/],
  ["data=a%F1o&tokenizer", 415, /UTF-8/],
  [`data=${"a".repeat(10_000)}`, 413, /10000 bytes/],
])("error %# is plain text", async (body, status, message) => {
  const response = await send(body, { "content-type": "application/x-www-form-urlencoded" });
  expect([response.status, response.headers.get("content-type"), await response.text()]).toEqual([
    status,
    "text/plain; charset=utf-8",
    expect.stringMatching(message),
  ]);
});

test("a multipart body that is cut short is refused", async () => {
  const body = '--b\r\nContent-Disposition: form-data; name="data"\r\n\r\nhola';
  expect((await send(body, { "content-type": "multipart/form-data; boundary=b" })).status).toBe(400);
});
