import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.js", "test/**/*.test.js"],
    // The default leaves a core idle, which on two is half.
    maxWorkers: "100%",
    // No test is timed. On an old processor the longest take minutes.
    testTimeout: 600_000,
    hookTimeout: 900_000,
    // Tests run the built packages as Node loads them.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
