import { createRandom } from '@drsub/core';
import { toSparse } from '@drsub/core/vector';
import { expect, test } from 'vitest';
import { facilityLocation } from '../src/index.ts';

const [rows, columns] = [131, 9];
const corner = Float64Array.of(1, 0, 0, 1, 1, 0, 0, 0, 1);

function table(filled) {
  const random = createRandom(2);
  const values = Float64Array.from({ length: rows * columns }, () =>
    random.uniform() < filled ? random.uniform() : 0,
  );
  return { rows, columns, values };
}

const readAll = (f) => [f.value(corner), f.value(corner.map(() => 0.3)), f.smoothness, f.grain, f.size, f.maxima];

test.each([0.2, 0.8, 1])('dense and sparse forms of a table %f full give one objective', (filled) => {
  const [dense, sparse] = [table(filled), toSparse(table(filled))].map((utility) => facilityLocation({ utility }));
  const before = dense.value(corner);
  expect(readAll(dense)).toEqual(readAll(sparse));
  expect(dense.value(corner)).toBe(before);
});

test.each([
  ['dense', () => table(1)],
  ['sparse', () => toSparse(table(0.2))],
])('work that is put off neither sees nor makes a change to a %s table', (_, make) => {
  const [changed, kept] = [make(), make()];
  const f = facilityLocation({ utility: changed });
  changed.values.fill(7);
  expect(readAll(f)).toEqual(readAll(facilityLocation({ utility: kept })));
  expect(kept).toEqual(make());
});

test('trackers that share a table do not see one another', () => {
  const f = facilityLocation({ utility: table(1) });
  const [empty, grown] = [f.track(), f.track()];
  const alone = empty.marginal(1);
  grown.add(0);
  const after = grown.marginal(1);
  expect(after).toBeLessThan(alone);
  expect([empty.marginal(1), grown.marginal(1)]).toEqual([alone, after]);
});

test.each([7, 65_535, 65_536])('whole utilities up to %i give the same gains dense as sparse', (most) => {
  const full = table(1);
  const utility = { ...full, values: full.values.map((value) => Math.ceil(value * most)).with(0, most) };
  // So many empty items make the table sparse, and change no gain.
  const [dense, sparse] = [utility, { ...toSparse(utility), columns: 99 }].map((given) =>
    facilityLocation({ utility: given }).track(),
  );
  for (const [change, item] of [
    ['add', 0],
    ['add', 4],
    ['add', 8],
    ['remove', 4],
  ]) {
    const readings = [dense, sparse].map((tracker) => {
      tracker[change](item);
      return [tracker.value(), ...Array.from({ length: columns }, (_, other) => tracker.marginal(other))];
    });
    expect(readings[0]).toEqual(readings[1]);
  }
});
