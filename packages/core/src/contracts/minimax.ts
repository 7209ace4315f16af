import type { Vector } from '../vector.ts';
import type { Constraint } from './constraint.ts';
import type { Minimax } from './objective.ts';
import type { RunParts } from './offline.ts';

/** What a minimax method is given for one run. */
export interface MinimaxParts extends RunParts {
  readonly minimax: Minimax & Required<Pick<Minimax, 'gradient'>>;
  /** Its set need not lie in the unit box, and its start is feasible. */
  readonly minimizer: { readonly constraint: Constraint; readonly start: Vector };
}

/** One run of a minimax method. The runtime finds the best reply to its answer. */
export interface Descent {
  readonly steps: number;
  /** Takes one step, and returns true if more would change nothing. */
  step(): boolean;
  /** Its answer if it stops now: a feasible m. The next step may overwrite it. */
  minimizer(): Vector;
}
