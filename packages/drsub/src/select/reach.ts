// The fewest items that cover a share of the weight, by runs at one count after another. A run that covers the share
// shows that its count is enough. One whose bound is below the share proves that its count, and any smaller, is not.
import { refuse } from '@drsub/core/internal';
import { wasCutShort } from '@drsub/runtime/internal';
import type { Warn } from './call.ts';
import type { Cover } from './kinds/items.ts';
import { nameRows, totalWeightOf } from './kinds/served.ts';
import type { Limits } from './limits.ts';
import type { Request } from './schema.ts';
import type { Solved, Solver } from './solver.ts';
import { percent, shown } from './wording.ts';

/** The share of the effort that a run of the bisections gets. */
const QUICK = 1 / 30;
/** What rounding may take from a sum of weights, as a share of it. */
const ROUNDING = 1e-12;

class Counts {
  /** No fewer items cover the share. */
  least: number;
  /** The smallest set that does, and the last run. */
  best: Solved | undefined;
  last!: Solved;
  readonly #solver: Solver;
  readonly #target: number;
  readonly #gap: number;

  constructor(solver: Solver, target: number, least: number, gap: number) {
    [this.#solver, this.#target, this.least, this.#gap] = [solver, target, least, gap];
  }

  get fewest(): number {
    return this.best?.selection.indices.length ?? Infinity;
  }

  get isOpen(): boolean {
    return this.fewest > this.least * (1 + this.#gap) && !wasCutShort(this.last);
  }

  /** Whether it finds at most `k` items that cover the share. */
  async attempt(k: number, effort: number): Promise<boolean> {
    const target = this.#target;
    const isCloseEnough = (value: number, bound: number): boolean => value >= target || bound < target;
    const { selection } = (this.last = await this.#solver.run({ effort, isCloseEnough }, k));
    if ((selection.upperBound ?? Infinity) < target) this.least = Math.max(this.least, k + 1);
    if (selection.value >= target && selection.indices.length < this.fewest) this.best = this.last;
    return selection.value >= target;
  }

  /** Finds the smallest count that runs of this effort can do with, and then the largest that they rule out. */
  async bisect(effort: number): Promise<void> {
    let open = Infinity;
    for (let low = this.least; low < this.fewest && this.isOpen;) {
      const k = (low + this.fewest - 1) >> 1;
      if (!(await this.attempt(k, effort))) low = k + 1;
      if (k >= this.least) open = Math.min(open, k);
    }
    while (this.least < Math.min(open, this.fewest) && this.isOpen) {
      const k = (this.least + Math.min(open, this.fewest) - 1) >> 1;
      await this.attempt(k, effort);
      if (k >= this.least) open = k;
    }
  }

  /** Steps down, by ever more while that succeeds. A run that fails takes the whole effort, so it stops at the second. */
  async descend(effort: number): Promise<void> {
    for (let step = 1, failures = 0; failures < 2 && this.isOpen;) {
      const k = Math.max(this.least, this.fewest - step);
      if (await this.attempt(k, effort)) step *= 2;
      else [failures, step] = [k === this.fewest - 1 ? 2 : failures + 1, 1];
    }
  }
}

/** The weight that is to be covered, less what rounding could hide. That is never a whole row. */
function targetOf({ served, uncovered }: Cover, reach: number): number {
  const total = totalWeightOf(served);
  const lightest =
    served.weights?.reduce((least, weight) => (weight > 0 && weight < least ? weight : least), total) ?? 1;
  const target = reach * total - Math.max(4 * Number.EPSILON * total, Math.min(ROUNDING * total, lightest / 2));
  const lost = uncovered();
  const most = lost.reduce((left, row) => left - (served.weights?.[row] ?? 1), total);
  if (most < target) {
    refuse(
      ['reach'],
      `no item covers ${nameRows(served, lost)}, so at most ${percent(most / total)} can be covered`,
      'no-feasible-set',
    );
  }
  return target;
}

export async function fewestItems(
  solver: Solver,
  cover: Cover,
  { reach = 1, effort, gap = 0 }: Request,
  limits: Limits,
  warn: Warn,
): Promise<Solved & { selection: { countLowerBound: number } }> {
  const items = solver.objective.dimension - limits.excluded.size;
  const counts = new Counts(solver, targetOf(cover, reach), Math.max(1, limits.included.size), gap);
  for (let k = counts.least; !(await counts.attempt(k, 0)) && counts.isOpen; k = Math.min(items, 2 * k)) {
    if (k < items && counts.last.selection.indices.length === k) continue;
    // Other limits bind, and greedy may have wasted them.
    if (counts.least <= items) await counts.attempt(items, effort);
    break;
  }
  if (counts.best) {
    await counts.bisect(0);
    if (effort > 0) await counts.bisect(QUICK * effort);
    if (effort > 0) await counts.descend(effort);
  }

  const { best, last, least, fewest } = counts;
  if (best) {
    const proof = { countLowerBound: least, optimal: fewest === least, gap: fewest / least - 1 };
    return {
      ...best,
      status: wasCutShort(last) ? last.status : best.status,
      selection: { ...best.selection, ...proof },
    };
  }
  const total = totalWeightOf(cover.served);
  const { value } = last.selection;
  const found = `the best set found covers ${percent(value / total)} (${shown(value)} of ${shown(total)})`;
  if (!wasCutShort(last)) {
    const verdict =
      least > items
        ? 'no set within the limits covers this share'
        : 'no set within the limits was found to cover this share, though more `effort` may find one';
    refuse(['reach'], `${verdict}: ${found}`, 'no-feasible-set');
  }
  warn(`the run ended before \`reach\` was met: ${found}`);
  return { ...last, selection: { ...last.selection, countLowerBound: least, optimal: false, gap: null } };
}
