// Random small sets of every kind, each beside an explicit description that shares no code with it.
import { ball, box, cardinality, graphicMatroid, intersection, knapsack, matroid } from '@drsub/constraints';
import { partitionMatroid, product } from '@drsub/constraints';
import { cornerOf, inner, randomPoint, subsets, sum } from '@drsub/test-support';
import quadprog from 'quadprog';

const filled = (n, value) => Array(n).fill(value);
const pick = (random, ...choices) => choices[random.integer(choices.length)];

/** Rows are [a, b] for ⟨a, x⟩ ≤ b, and spheres are [center, radius]. */
function described(set, { lower, upper }, rows, spheres = []) {
  const axis = (i, sign) => lower.map((_, j) => (i === j ? sign : 0));
  const faces = [...rows, ...lower.map((v, i) => [axis(i, -1), -v]), ...upper.map((v, i) => [axis(i, 1), v])];
  return { set, faces: faces.filter(([a]) => a.some((v) => v !== 0)), spheres };
}

/** The radius of the largest ball about x inside the described set; negative outside it. */
export const depth = ({ faces, spheres }, x) =>
  Math.min(
    ...faces.map(([a, b]) => (b - inner(a, x)) / Math.hypot(...a)),
    ...spheres.map(([center, radius]) => radius - Math.hypot(...center.map((c, i) => x[i] - c))),
  );

/** By quadprog, with each face eased a little against degeneracy. A sphere is met by bisecting on its multiplier. */
export function referenceProjection({ faces, spheres }, y) {
  const from1 = (list) => [0, ...list];
  const onFaces = (target) => {
    const identity = from1(target.map((_, i) => from1(target.map((__, j) => Number(i === j)))));
    const columns = from1(target.map((_, i) => from1(faces.map(([a]) => -a[i]))));
    const limits = from1(faces.map(([, b], k) => -b - 1e-12 * (1 + Math.sin(k) ** 2)));
    return quadprog.solveQP(identity, from1(target), columns, limits).solution.slice(1);
  };
  if (spheres.length === 0) return onFaces([...y]);
  const [[center, radius]] = spheres;
  const at = (t) => onFaces(center.map((c, i) => c + t * (y[i] - c)));
  let [low, high] = [0, 1];
  for (let round = 0; round < 60; round++) {
    const t = (low + high) / 2;
    if (Math.hypot(...at(t).map((v, i) => v - center[i])) > radius) high = t;
    else low = t;
  }
  return at(low);
}

const unit = (n) => ({ lower: filled(n, 0), upper: filled(n, 1) });

function range(random, n) {
  if (random.uniform() < 0.4) return unit(n);
  const lower = filled(n).map(() => pick(random, 0, 0, 0, 0.25, 1, -0.5));
  return { lower, upper: lower.map((v) => v + pick(random, 1, 1, 1, 1, 1, 0.5, 3, 2, 0)) };
}

function forestRank(edges, items) {
  let label = [...Array(5).keys()];
  for (const [u, v] of items.map((item) => edges[item])) label = label.map((l) => (l === label[u] ? label[v] : l));
  return 5 - new Set(label).size;
}

/** The rank of vectors over GF(2), given as bit masks. */
const binaryRank = (vectors) =>
  Math.log2(vectors.reduce((span, v) => new Set([...span, ...[...span].map((w) => v ^ w)]), new Set([0])).size);

const rankRows = (n, rank) => subsets(n).map((items) => [[...cornerOf(items, n)], rank(items)]);

function meet(...members) {
  const all = (key) => members.flatMap((member) => member[key]);
  return { set: intersection({ constraints: all('set') }), faces: all('faces'), spheres: all('spheres') };
}

export const catalogue = {
  box(random, n) {
    const bounds = range(random, n);
    return described(box(bounds), bounds, []);
  },
  cardinality(random, n, bounds = range(random, n), floor = random.uniform() < 0.5) {
    const k = Math.max(0, sum(bounds.lower)) + pick(random, 1, 2, 2.5, 0.3);
    const atLeast = floor && sum(bounds.upper) > 0 ? Math.min(k, sum(bounds.upper)) * pick(random, 1, 0.5) : undefined;
    const rows = [[filled(n, 1), k], ...(atLeast === undefined ? [] : [[filled(n, -1), -atLeast]])];
    return described(cardinality({ k, atLeast, ...bounds }), bounds, rows);
  },
  knapsack(random, n, bounds = range(random, n)) {
    const costs = filled(n).map(() => pick(random, 0, 1, 2, 0.01 + 5 * random.uniform()));
    const budget = inner(costs, bounds.lower) + pick(random, 0, 1, 3, 5 * random.uniform());
    return described(knapsack({ costs, budget, ...bounds }), bounds, [[costs, budget]]);
  },
  partition(random, n) {
    const bounds = range(random, n);
    const groupOf = filled(n).map(() => random.integer(4));
    const groups = [0, 1, 2].map((g) => [...groupOf.keys()].filter((i) => groupOf[i] === g));
    const limits = groups.map((g) => Math.max(0, sum(g.map((i) => bounds.lower[i]))) + pick(random, 0, 1, 1, 1.5));
    const rows = groups.map((group, g) => [[...cornerOf(group, n)], limits[g]]);
    return described(partitionMatroid({ groups, limits, ...bounds }), bounds, rows);
  },
  ball(random, n, bounds = pick(random, range(random, n), { lower: filled(n, -9), upper: filled(n, 9) })) {
    const center = pick(random, filled(n, 0), [...randomPoint(random, n, -1, 1.5)]);
    const away = Math.hypot(...center.map((c, i) => Math.max(0, bounds.lower[i] - c, c - bounds.upper[i])));
    const radius = away + 0.1 + random.uniform();
    return described(ball({ center, radius, ...bounds }), bounds, [], [[center, radius]]);
  },
  graphic(random, n) {
    const edges = filled(n).map(() => [random.integer(4), 1 + random.integer(4)]);
    return described(
      graphicMatroid({ edges }),
      unit(n),
      rankRows(n, (items) => forestRank(edges, items)),
    );
  },
  matroid(random, n) {
    const vectors = filled(n).map(() => 1 + random.integer(7));
    const rank = (items) => binaryRank(items.map((item) => vectors[item]));
    const set = matroid({ dimension: n, independent: (items) => rank(items) === items.length });
    return described(set, unit(n), rankRows(n, rank));
  },
  product(random, n) {
    const [left, right] = [
      catalogue.cardinality(random, 2),
      pick(random, catalogue.graphic, catalogue.partition)(random, n),
    ];
    const faces = [
      ...left.faces.map(([a, b]) => [[...a, ...filled(n, 0)], b]),
      ...right.faces.map(([a, b]) => [[0, 0, ...a], b]),
    ];
    return { set: product({ constraints: [left.set, right.set] }), faces, spheres: [] };
  },
  'intersection of polytopes': (random, n) =>
    meet(catalogue.knapsack(random, n, unit(n)), catalogue.cardinality(random, n, unit(n), false)),
  'intersection with a matroid': (random, n) =>
    meet(catalogue.knapsack(random, n, unit(n)), catalogue.matroid(random, n)),
  'intersection with a ball'(random, n) {
    const round = described(
      ball({ radius: 0.9, center: 0.1, dimension: n }),
      { lower: [], upper: [] },
      [],
      [[filled(n, 0.1), 0.9]],
    );
    const atLeast = pick(random, 0, 0.5, 0.95);
    const rows = [
      [filled(n, 1), 0.95],
      [filled(n, -1), -atLeast],
    ];
    return meet(round, described(cardinality({ k: 0.95, atLeast, dimension: n }), unit(n), rows));
  },
};
