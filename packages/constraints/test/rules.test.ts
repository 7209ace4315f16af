import { box, cardinality, intersection, knapsack, polytope, product } from '@drsub/constraints';
import { isFeasibleSet } from '@drsub/core/derive';
import { subsets } from '@drsub/test-support';
import { expect, it } from 'vitest';

const feasibleSets = (set) => subsets(set.dimension).filter((items) => isFeasibleSet(set, items));

/** x₀ = x₁, known by its projection alone. */
const tie = (dimension) => ({
  dimension,
  project: polytope({ Aeq: [[1, -1, 0].slice(0, dimension)], beq: [0] }).project,
});

it('keeps the sets that a member holds though it holds no part of them', () => {
  const limited = intersection({ constraints: [tie(3), cardinality({ k: 2, dimension: 3 })] });
  expect(feasibleSets(limited)).toEqual([[], [0, 1], [2]]);
  expect(feasibleSets(product({ constraints: [tie(2), box({ dimension: 1 })] }))).toEqual([[], [0, 1], [2], [0, 1, 2]]);
});

it('still asks a down-closed member item by item', () => {
  const { project } = cardinality({ k: 1, dimension: 2 });
  const builder = product({ constraints: [{ dimension: 2, project, downClosed: true }] }).sets.build();
  builder.add(0);
  expect(builder.fits(1)).toBe(false);
});

it.each([2e12, 2 ** 52])('gives whole numbers of size %d no slack', (big) => {
  for (const set of [knapsack({ costs: [big, 1], budget: big }), polytope({ A: [[big, 1]], b: [big] })]) {
    expect(feasibleSets(set)).toEqual([[], [0], [1]]);
  }
  expect(feasibleSets(polytope({ A: [[big, 1 - big]], b: [0] }))).toEqual([[], [1]]);
  expect(feasibleSets(polytope({ Aeq: [[big, 1]], beq: [big] }))).toEqual([[0]]);
  const short = polytope({ A: [[big, big]], b: [2 * big - 1] });
  expect(short.sets).toMatchObject({ matroid: false, partition: { limits: [1] } });
  expect(polytope({ A: [[big, big]], b: [big + 1] }).sets.matroid).toBe(false);
});

it('forgives the rounding of decimals in any row', () => {
  expect(feasibleSets(polytope({ Aeq: [[0.1, 0.2, -0.3]], beq: [0] }))).toEqual([[], [0, 1, 2]]);
  expect(polytope({ A: [[0.1, 0.1, 0.1, 0.1]], b: [0.3] }).sets).toMatchObject({
    matroid: true,
    partition: { limits: [3] },
  });
  expect(feasibleSets(polytope({ A: [[-0.7, -0.7, -0.7]], b: [-2.1] }))).toEqual([[0, 1, 2]]);
});
