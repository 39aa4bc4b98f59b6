import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/editor/*.test.ts"],
    reporters: ["verbose"],
    fileParallelism: false,
    bail: 1, // The tests are the steps of one sitting.
    // Generous, so that only a fault and never a busy machine fails a test.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 90_000, interval: 200 } },
  },
});
