import { isDrsubError, type Known, type Proof, type Vector } from '@drsub/core';
import { bestPointIsASet, floorToGrain, meets, type CloseEnough, type Forecast } from '@drsub/core/internal';
import type { Environment } from '../environment.ts';
import { boundsApplyTo } from '../guards/feasible.ts';
import { blaming, called, type Source } from '../parts/blame.ts';
import type { Builder } from '../parts/builder.ts';
import type { Plan } from '../parts/plan.ts';
import type { Stage } from './stage.ts';

type Watched = Pick<Stage, 'uncounted'>;

interface Member {
  readonly proof: Proof;
  readonly source: Source;
  done: boolean;
}

/** What a run wants proven. */
interface Aim {
  readonly wantsSet: boolean;
  readonly effort?: number;
  readonly isCloseEnough?: CloseEnough;
}

/** How far a value may pass a true bound, as a share of the values: its point is feasible only to a tolerance. */
const SLACK = 1e-5;

/** Several proofs as one: the tightest number of each kind, and every candidate. */
export class CombinedProof implements Proof, Forecast {
  points = Infinity;
  sets = Infinity;
  candidates: Vector[] = [];
  set: readonly number[] | undefined;
  /** Whether a value was found above a bound, so that something behind the proof is false. */
  refuted = false;
  readonly #members: readonly Member[];
  readonly #stage: Watched;
  readonly #aim: Aim;
  readonly #warn: (message: string) => void;
  #scale = 0;

  constructor(members: readonly Member[], stage: Watched, aim: Aim, warn: (message: string) => void) {
    this.#members = members;
    this.#stage = stage;
    this.#aim = aim;
    this.#warn = warn;
  }

  get workLeft(): number | undefined {
    return this.#members
      .map(({ proof, done }) => (done ? undefined : (proof as Forecast).workLeft))
      .find((left) => left !== undefined);
  }

  step(known: Known): boolean {
    this.candidates = [];
    for (const member of this.#members) {
      if (member.done || this.#isSettled(known)) continue;
      // A step that is broken off leaves its proof in no state to be read or stepped again.
      member.done = true;
      member.done = blaming(member.source, () => member.proof.step(known));
      this.candidates.push(...(member.proof.candidates ?? []));
      this.set = member.proof.set ?? this.set;
      this.#take(member.proof);
    }
    return this.#isSettled(known) || this.#members.every(({ done }) => done);
  }

  #take({ points, sets = Infinity }: Proof): void {
    const { objective, constraint } = this.#stage.uncounted;
    // Written so that a NaN changes nothing.
    if (points < this.points) this.points = points;
    const first = Math.min(points, sets);
    if (this.#scale === 0 && Number.isFinite(first)) this.#scale = Math.abs(points < Infinity ? points : first);
    this.sets = floorToGrain(Math.min(this.points, sets < this.sets ? sets : this.sets), objective.grain);
    if (bestPointIsASet({ objective, constraint })) this.points = this.sets;
  }

  /** Whether the gap has closed, or the values have shown that a declaration behind the proof is false. */
  #isSettled(known: Known): boolean {
    const { x, value, setValue } = known;
    const { estimated, grain = 0 } = this.#stage.uncounted.objective;
    // A value that is estimated from sampled sets may pass a true bound by chance.
    const isExact = !estimated || x.every(Number.isInteger);
    const passes = (found: number, bound: number): boolean =>
      found - bound > SLACK * Math.max(Math.abs(found), this.#scale, grain);
    if (
      (isExact && passes(value, this.points) && boundsApplyTo(this.#stage.uncounted.constraint, x)) ||
      passes(setValue, this.sets)
    ) {
      this.#warn(
        'No bound or guarantee is reported: a value was found above the bound, so the objective or the constraint declares something false, or a bound of your own is wrong.',
      );
      [this.points, this.sets, this.refuted] = [Infinity, Infinity, true];
    }
    return (
      this.refuted || meets(this, known, this.#aim.wantsSet, this.#stage.uncounted.objective, this.#aim.isCloseEnough)
    );
  }
}

/** The bounds that were named, or all that take their default options; and of those, the ones that apply. */
export function wireProof(
  described: readonly unknown[] | 'all' | undefined,
  builder: Builder,
  stage: Watched,
  aim: Aim,
  { warn, deadline }: Environment,
): CombinedProof | undefined {
  const checkpoint = deadline.checkpoint();
  const plans =
    described === 'all'
      ? defaultPlans(builder)
      : (described ?? []).map((bound, i) => builder.plan('bound', bound, ['bounds', i]));
  const parts = { ...stage.uncounted, effort: aim.effort, forSets: aim.wantsSet || bestPointIsASet(stage.uncounted) };
  const members = plans.flatMap((plan) => {
    const bound = builder.build(plan);
    if (bound.onlyWhenNamed && described === 'all') return [];
    const proof = blaming(plan.source, () => bound.prove(parts));
    checkpoint();
    if (!proof && described !== 'all')
      warn(`The assumptions of ${called('bound', plan.source)} are not known to hold, so it does not apply.`);
    return proof ? [{ proof, source: plan.source, done: false }] : [];
  });
  return members.length > 0 ? new CombinedProof(members, stage, aim, warn) : undefined;
}

function defaultPlans(builder: Builder): Plan<'bound'>[] {
  return builder.namesOf('bound').flatMap((name) => {
    try {
      return [builder.plan('bound', name, ['bounds'])];
    } catch (error) {
      if (isDrsubError(error)) return [];
      throw error;
    }
  });
}
