/** What the server's tests share. */
export const post = (url, body, options = {}) =>
  fetch(url, {
    method: "POST",
    body: JSON.stringify(body),
    ...options,
    headers: { "content-type": "application/json", ...options.headers },
  });

export async function metric(url, name) {
  const text = await (await fetch(`${url}/metrics`)).text();
  return Number(new RegExp(`^${name} (.*)`, "m").exec(text)[1]);
}

export const numbered = (count) =>
  Array.from(
    { length: count },
    (_, i) => `La sala ${i} de la escuela tiene ${"muchas ".repeat(i % 7)}ventanas que dan al mar.`,
  );

export const LONG_TEXT = numbered(5000).join(" ");
