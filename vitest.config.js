import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.js", "test/**/*.test.js"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Tests run the built packages as Node loads them.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
