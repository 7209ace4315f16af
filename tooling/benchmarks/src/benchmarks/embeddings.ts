// Selection from many rows of features, beside FasterPAM and apricot.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from '@drsub/core/internal';
import { readDataFile } from '@drsub/data/node';
import { Space } from '@drsub/similarity';
import { createRandom, select } from 'drsub';
import { inFolder } from '../commands/run.ts';
import type { Finding, Skipped } from '../race.ts';
import { peakMeter } from './embeddings/peak.ts';
import { command, median, peer, writeClusters, type OwnRun, type Run } from './embeddings/runs.ts';

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

function finding(title: string, own: OwnRun, name?: string, other?: Run | Skipped): Finding {
  const compared = (run: Run): string =>
    `${name}: ${(run.seconds / own.seconds).toFixed(2)}× the time, ${(run.total / own.total).toFixed(4)}× the total`;
  const cells = {
    time: `${own.seconds.toFixed(1)} s`,
    memory: `${Math.round(own.megabytes)} MB`,
    total: Math.round(own.total).toLocaleString('en'),
    'proven gap': own.gap === null ? 'none' : percent(own.gap),
    ...(other && { beside: 'skipped' in other ? `skipped: ${other.skipped}` : compared(other) }),
  };
  return { title, cells };
}

/** A run of seconds is timed as the peers are, in a process that has the features and has run before: the median of five. */
async function* small(path: string): AsyncIterable<Finding> {
  const { features } = await readDataFile(path, { as: 'features' });
  const contests = [
    { effort: 1, title: '10,000 × 128, k = 100', name: 'FasterPAM' },
    { effort: 0, title: '10,000 × 128, k = 100, effort 0', name: 'apricot' },
  ];
  for (const { effort, title, name } of contests) {
    const times: number[] = [];
    while (times.length < 5) {
      const start = performance.now();
      await select({ features, k: 100, effort });
      times.push((performance.now() - start) / 1000);
    }
    const own = { ...command(path, 100, '--effort', String(effort)), seconds: median(times) };
    yield finding(title, own, name, await peer(name, path, 100, 5));
  }
}

async function* large(path: string): AsyncIterable<Finding> {
  const own = command(path, 100);
  const alone = command(path, 100, '--threads', '1');
  if (alone.indices.join() !== own.indices.join() || alone.gap !== own.gap)
    throw new Error('Threads changed the answer.');
  yield finding('60,000 × 128, k = 100', own, 'FasterPAM', await peer('FasterPAM', path, 100, 1));
  yield finding('60,000 × 128, k = 100, one thread', alone, 'all threads', own);
  yield finding('60,000 × 128, k = 1,000', command(path, 1000));
}

function* generated(folder: string): Iterable<Finding> {
  const path = join(folder, 'rows.npy');
  for (const rows of [1e5, 1e6]) {
    writeClusters(path, rows, 64);
    yield finding(`${rows.toLocaleString('en')} × 64, k = 1,000, effort 0`, command(path, 1000, '--effort', '0'));
  }
}

/** On one thread, and on uniform rows with radii at which few pairs are kept and hardly any given up early. */
function kernel(): Finding {
  const [rows, columns, random, peak] = [20_000, 128, createRandom(0), peakMeter()];
  const values = new Float64Array(rows * columns).map(() => random.uniform());
  const { index } = Space.of({ features: { rows, columns, values }, metric: 'sqeuclidean' }).useThreads(1);
  const [sites, radii] = [index.order.sites.subarray(0, 512), new Float64Array(rows).fill(columns / 9)];
  const rounds = Array.from({ length: 21 }, () => {
    const [start, { kernel: before }] = [performance.now(), index.terms];
    finished(index.within(sites, radii, () => undefined));
    const rate = (1000 * (index.terms.kernel - before)) / (performance.now() - start);
    return { rate, share: rate / peak() };
  });
  const [rate, share] = [median(rounds.map((round) => round.rate)), median(rounds.map((round) => round.share))];
  return {
    title: 'The kernel',
    cells: { beside: `${(2e-9 * rate).toFixed(0)} GFLOP/s, ${Math.round(100 * share)}% of the peak` },
  };
}

export default async function* embeddings(): AsyncIterable<Finding> {
  yield kernel();
  for (const [variable, findings] of [
    ['DRSUB_10000', small],
    ['DRSUB_60000', large],
  ] as const) {
    const path = process.env[variable];
    if (path && existsSync(path)) yield* findings(path);
    else yield { title: variable, cells: { beside: 'skipped: it names no .npy file' } };
  }
  yield* inFolder(generated);
}
