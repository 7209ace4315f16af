import { defineConfig } from 'vitest/config';

// The checks read the built site, so they are kept apart from the tests of `npm test`.
export default defineConfig({ test: { include: ['checks/*.test.js'], testTimeout: 300_000, maxWorkers: 1 } });
