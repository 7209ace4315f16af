import type { Random } from '../random.ts';
import type { Vector } from '../vector.ts';
import type { Proof } from './bound.ts';
import type { Constraint } from './constraint.ts';
import type { Objective } from './objective.ts';
import type { Oracle } from './oracle.ts';
import type { Rounder } from './rounding.ts';
import type { Transform } from './transform.ts';

/** What an offline method is given for one run. */
export interface RunParts {
  readonly objective: Objective;
  readonly constraint: Constraint;
  readonly oracle: Oracle;
  readonly random: Random;
  readonly transform?: Transform;
  /** A feasible point to start from. */
  readonly start?: Vector;
  /** Present when the problem asks for a set. */
  readonly round?: Rounder;
  /** All the bounds that apply, as one. A method may step it and stop early; the runtime finishes it afterwards. */
  readonly proof?: Proof;
}

/** One run of a method: its state and a step. The driver owns the loop, with progress, time limit and abort. */
export interface Search {
  /** The most steps it will take. */
  readonly steps: number;
  /** Takes one step, and returns true if more would change nothing. */
  step(): boolean;
  /** The point it stands at, as it would be reported. The next step may overwrite it. */
  current(): Vector;
  /** Its answer if it stops now. It is also asked after a step that was broken off, and is then only a suggestion. */
  answer(): Answer;
  /** False while stopping would leave the answer incomplete. A time limit waits a moment for it. */
  ready?(): boolean;
  /** False if this run leaves out steps that a guarantee rests on. One is then reported only where a bound shows it. */
  readonly earnsGuarantee?: boolean;
}

/** What a search hands back. */
export interface Answer {
  /** A feasible point. */
  readonly x: Vector;
  /** A feasible set, from a method that finds its own. Otherwise `x` is rounded where a set is wanted. */
  readonly set?: readonly number[];
}
