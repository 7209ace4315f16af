// How near `auto` comes to the published values of public problems, what gap it proves, and in what processor time.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createRandom, select, solve, type Random, type Selection } from 'drsub';
import type { Finding } from '../race.ts';

const FOLDER = '../shared/data';
const seed = Number(process.env.DRSUB_SEED ?? 0);

const BEST_CUTS = { G14: 3064, G43: 6660, G22: 13_359, G55: 10_299, G70: 9591 };
/** The file, the size of the set, and the best value known. */
const BEST_ENTROPIES = [
  ['cov63', 10, -18.2986],
  ['cov63', 30, -63.3431],
  ['cov124', 30, 106.7],
  ['cov124', 60, 164.0125],
] as const;
/** These are given as a table of rounded distances, and the larger ones as points. */
const TABLES = ['fl1400', 'pcb3038'];

const pathOf = (file: string): string => fileURLToPath(new URL(`../../../../${FOLDER}/${file}`, import.meta.url));
const rowsOf = (file: string): string[][] =>
  readFileSync(pathOf(file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/[\s,]+/));
const numbersOf = (file: string): number[][] =>
  rowsOf(file)
    .map((row) => row.map(Number))
    .filter((row) => row.every(Number.isFinite));
const percent = (share: number): string => `${(100 * share).toFixed(3)}%`;

type Solved = Promise<{ selection?: Omit<Selection, 'contributions'> & { totalDistance?: number | null } }>;

async function measure(title: string, known: number, run: () => Solved): Promise<Finding> {
  const start = process.cpuUsage();
  const { selection } = await run();
  const { user, system } = process.cpuUsage(start);
  if (!selection) throw new Error(`${title}: no set was chosen.`);
  const { value, totalDistance, gap } = selection;
  const shortfall = typeof totalDistance === 'number' ? totalDistance - known : known - value;
  const cells = {
    found: String(Number((totalDistance ?? value).toFixed(4))),
    'best known': String(known),
    'short by': percent(shortfall / Math.abs(known)),
    'proven gap': gap === null ? 'none' : percent(gap),
    'processor time': `${((user + system) / 1e6).toFixed(1)} s`,
  };
  return { title, cells };
}

async function* cuts(): AsyncIterable<Finding> {
  for (const [name, known] of Object.entries(BEST_CUTS)) {
    const [[nodes], ...lines] = numbersOf(`gset/${name}.txt`);
    const edges = lines.map(([u, v, weight]): [number, number, number] => [u - 1, v - 1, weight]);
    const objective = { type: 'graph-cut', nodes, edges } as const;
    yield measure(`Cut of ${name}`, known, () => solve({ objective, constraint: 'box', rounding: 'auto', seed }));
  }
}

async function* entropies(): AsyncIterable<Finding> {
  for (const [name, k, known] of BEST_ENTROPIES) {
    const objective = { type: 'softmax-dpp', kernel: numbersOf(`entropy-sampling/${name}.csv`) } as const;
    const constraint = { type: 'cardinality', k, atLeast: k } as const;
    yield measure(`Entropy of ${name}, s = ${k}`, known, () =>
      solve({ objective, constraint, rounding: 'auto', seed }),
    );
  }
}

async function* medians(): AsyncIterable<Finding> {
  for (const [name, p, optimum] of rowsOf('tsplib/optima.csv').slice(1)) {
    const points = numbersOf(`tsplib/${name}.tsp`);
    const [title, k] = [`Medians of ${name}, p = ${p}`, Number(p)];
    // The optima are for distances that are rounded down.
    const between = ([, x, y]: number[], [, u, v]: number[]): number =>
      Math.floor(Math.sqrt((x - u) ** 2 + (y - v) ** 2));
    if (TABLES.includes(name)) {
      const distances = points.map((row) => Float64Array.from(points, (item) => between(row, item)));
      yield measure(title, Number(optimum), () => select({ distances, k, seed }));
      continue;
    }
    yield measure(title, Number(optimum), async () => {
      const { selection } = await select({ features: points.map((point) => point.slice(1)), metric: 'l2', k, seed });
      const nearest = (row: number[]): number =>
        Math.min(...selection.indices.map((item) => between(row, points[item])));
      return { selection: { ...selection, totalDistance: points.reduce((total, row) => total + nearest(row), 0) } };
    });
  }
}

/** All shortest paths in a ring with chords, of n²/50 edges that cost from 1 to 100, as in OR-Library's problems. */
function randomNetwork(n: number, random: Random): Float64Array[] {
  const distances = Array.from({ length: n }, (_, i) => new Float64Array(n).fill(Infinity).fill(0, i, i + 1));
  for (let edge = 0; edge < (n * n) / 50; edge++) {
    const [i, j] = edge < n ? [edge, (edge + 1) % n] : [random.integer(n), random.integer(n)];
    if (i !== j) distances[i][j] = distances[j][i] = 1 + random.integer(100);
  }
  for (const [via, onward] of distances.entries()) {
    for (const row of distances)
      for (let j = 0, first = row[via]; j < n; j++) row[j] = Math.min(row[j], first + onward[j]);
  }
  return distances;
}

async function randomMedians(): Promise<Finding> {
  const times: number[] = [];
  let proven = 0;
  for (let trial = 0; trial < 20; trial++) {
    const distances = randomNetwork(400 + 100 * (trial % 6), createRandom(seed).split(trial));
    const start = process.cpuUsage();
    const { selection } = await select({ distances, k: [5, 10, 10, 20, 30][trial % 5], seed });
    times.push(process.cpuUsage(start).user / 1e6);
    proven += Number(selection.optimal);
  }
  times.sort((a, b) => a - b);
  const cells = {
    found: `${proven} proven`,
    'processor time': `median ${times[10].toFixed(1)} s, most ${times[19].toFixed(1)} s`,
  };
  return { title: '20 random p-median problems', cells };
}

export default async function* quality(): AsyncIterable<Finding> {
  for (const [folder, findings] of Object.entries({ gset: cuts, 'entropy-sampling': entropies, tsplib: medians })) {
    if (existsSync(pathOf(folder))) yield* findings();
    else yield { title: folder, cells: { found: `skipped: ${FOLDER}/${folder} is absent` } };
  }
  yield randomMedians();
}
