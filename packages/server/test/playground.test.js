import { serve } from "@hondo/server";
import { afterAll, beforeAll } from "vitest";
import { inChromium, launch } from "../../../test/browser.js";
import { testPlayground } from "./playground.js";

inChromium("the playground of a server", () => {
  let server, browser;
  beforeAll(async () => {
    [server, browser] = await Promise.all([
      serve({ port: 0, log: false, models: { es: "es", zh: "zh" }, apiKey: "k" }),
      launch(),
    ]);
  });
  afterAll(() => browser.close().then(() => server.close()));

  testPlayground(() => ({ browser, url: server.url, key: "k" }));
});
