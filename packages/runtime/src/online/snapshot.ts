import { DrsubError, createRandom, schemas, type Constraint, type Path, type State, type Vector } from '@drsub/core';
import { diameterOf, projected } from '@drsub/core/derive';
import { checkOptions, isRecord } from '@drsub/core/internal';
import { dot } from '@drsub/core/vector';
import * as z from 'zod';

const VERSION = 1;

/** What a learner must share with the one that was saved, or it would go on from a state that means something else. */
export interface Identity {
  readonly dimension: number;
  /** The names of the plugins, or `null` for a part that came ready-made or is absent. */
  readonly algorithm: string | null;
  readonly transform: string | null;
  /** Readings of the constraint's projection at fixed points: equal sets give equal ones, however they are written. */
  readonly constraint: readonly number[];
}

/** All that a learner needs to go on, as plain JSON. Store it whole: its other fields may change with the version. */
export interface Snapshot {
  readonly version: number;
}

interface Saved extends Identity {
  /** The number of rounds asked for so far. */
  readonly rounds: number;
  readonly random: readonly number[];
  readonly state: Readonly<Record<string, readonly number[]>>;
  /** Oldest first. */
  readonly pending: readonly { readonly id: number; readonly queries: number; readonly memo: readonly number[] }[];
}

const count = (): z.ZodInt => z.int().min(0);

const schema = z.strictObject({
  version: z.literal(VERSION),
  dimension: count(),
  algorithm: z.string().nullable(),
  transform: z.string().nullable(),
  constraint: z.array(z.number()),
  rounds: count(),
  random: z.array(z.int32()).length(4),
  state: z.record(z.string(), schemas.vector()),
  pending: z.array(z.strictObject({ id: count(), queries: count(), memo: schemas.vector() })),
});

type Restored = z.output<typeof schema>;

/** Adding 0 turns −0, which JSON cannot tell from 0, into 0. */
export const numbersOf = (vector: Vector): number[] => Array.from(vector, (entry) => entry + 0);

export const snapshotOf = (saved: Saved): Snapshot => ({ version: VERSION, ...saved });

function refuse(path: Path, message: string): never {
  throw new DrsubError({ code: 'invalid-snapshot', path: ['restore', ...path], message });
}

/** Stored snapshots hold readings at these very points, so they can never change. */
const PROBE_REACHES = [-1, 0.25, 1, 4, 1000];

export function readingsOf(constraint: Constraint): number[] {
  const random = createRandom(0);
  const weights = new Float64Array(constraint.dimension).map(() => random.uniform() / Math.sqrt(constraint.dimension));
  // A random point is nearest to a few items, and an even one to all, so that leaving any out shows.
  const probes = PROBE_REACHES.map((reach) => weights.map(() => reach * random.uniform()));
  return [...probes, weights.map(() => 1)].map((probe) => dot(weights, projected(constraint, probe)) + 0);
}

interface Expected {
  readonly identity: Identity;
  readonly constraint: Constraint;
  /** The state of a new policy. */
  readonly state: State;
  readonly memoLength: number;
}

/** Checks a snapshot against the learner that is to go on from it. */
export function readSnapshot(saved: unknown, expected: Expected): Restored {
  if (!isRecord(saved)) refuse([], 'expected the object that snapshot() returned; parse it first if it is still text');
  if (Number.isInteger(saved.version) && (saved.version as number) > VERSION) {
    refuse(
      ['version'],
      `this snapshot has version ${String(saved.version)}, and this drsub reads up to ${VERSION}: upgrade drsub`,
    );
  }
  const { value, issues } = checkOptions(schema, saved, { path: ['restore'] });
  if (!value || issues.length > 0)
    throw new DrsubError(issues.map((issue) => ({ ...issue, code: 'invalid-snapshot' })));
  checkIdentity(value, expected);
  value.pending.forEach(({ id, memo }, i) => {
    if (id > value.rounds || id <= (i > 0 ? value.pending[i - 1].id : 0))
      refuse(['pending', i, 'id'], `round ${id} is out of order`);
    if (memo.length !== expected.memoLength)
      refuse(['pending', i, 'memo'], otherOptions(memo.length, expected.memoLength));
  });
  const state = { ...value.state };
  for (const [name, fresh] of Object.entries(expected.state)) {
    const length = Object.hasOwn(state, name) ? state[name].length : 0;
    if (length > 0 && length === fresh.length) continue;
    if (length !== fresh.length && !name.startsWith('warm'))
      refuse(['state', name], otherOptions(length, fresh.length));
    state[name] = fresh.slice();
  }
  return { ...value, state };
}

const otherOptions = (found: number, needed: number): string =>
  `has ${found} entries where this learner has ${needed}: the snapshot is damaged, or was saved under other options`;

function checkIdentity(saved: Identity, { identity, constraint }: Expected): void {
  for (const key of ['dimension', 'algorithm', 'transform'] as const) {
    if (saved[key] === identity[key] || saved[key] === null || identity[key] === null) continue;
    refuse(
      [key],
      `the snapshot has the ${key} ${JSON.stringify(saved[key])}, but this learner has ${JSON.stringify(identity[key])}`,
    );
  }
  const slack = (1e-6 + 2 * (constraint.tolerance ?? 0)) * Math.max(1, diameterOf(constraint));
  if (identity.constraint.every((reading, i) => Math.abs(reading - saved.constraint[i]) <= slack)) return;
  refuseConstraint();
}

export function refuseConstraint(): never {
  refuse(['constraint'], 'the snapshot was saved under another constraint, so its points may not be feasible');
}
