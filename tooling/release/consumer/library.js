import assert from 'node:assert/strict';

// The kernels fall back on their plain twins without a word, so count the calls that reach WebAssembly.
let calls = 0;
const counted = (kernel) => new Proxy(kernel, { apply: (...call) => (calls++, Reflect.apply(...call)) });
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, args) {
    const entries = Object.entries(new Instance(...args).exports);
    const exports = entries.map(([name, each]) => [name, typeof each === 'function' ? counted(each) : each]);
    return { exports: Object.fromEntries(exports) };
  },
});

const { solve } = await import('drsub');
const { cardinality } = await import('drsub/constraints');
const { facilityLocation } = await import('drsub/objectives');

const { selection } = await solve({
  objective: { type: 'facility-location', file: 'ratings.csv' },
  constraint: { type: 'cardinality', k: 10 },
  rounding: 'auto',
});
assert.equal(selection.items.length, 10);
assert.ok(calls > 0, 'no WebAssembly kernel ran');

const { value } = await solve({
  objective: facilityLocation({ utility: [[1, 3, 2]] }),
  constraint: cardinality({ dimension: 3, k: 1 }),
});
assert.ok(Math.abs(value - 3) < 1e-6, `the best item is worth 3, not ${value}`);
