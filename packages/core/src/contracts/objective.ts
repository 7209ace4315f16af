import type { SparseMatrix } from '../matrix.ts';
import type { Vector } from '../vector.ts';
import type { Bounds, Constraint } from './constraint.ts';

/**
 * A function to maximise. Only `dimension`, `monotone` and `value` are required. What it declares must hold on the
 * whole unit box, not only on the constraint set; a guarantee is reported only on what is declared.
 */
export interface Objective {
  readonly dimension: number;
  /** Whether raising a coordinate never lowers the value. */
  readonly monotone: boolean;
  /** The same point always gives the same value. No method may keep or change `x`. */
  value(x: Vector): number;
  /** Overwrites all of `out`. Where it is missing, differences stand in. */
  gradient?(x: Vector, out: Vector): void;

  /** 1 if f is DR-submodular; γ in (0, 1) if it is monotone and only γ-weakly so. Left out if neither is known. */
  readonly gamma?: number;
  /** Whether f ≥ 0 is known. */
  readonly nonNegative?: boolean;
  /** An upper bound on L, the Lipschitz constant of ∇f. */
  readonly smoothness?: number;
  /** Whether f is the multilinear extension of a set function. Such a function lives on the unit box only. */
  readonly multilinear?: boolean;
  /**
   * Whether `value` is only an estimate away from the corners, and `gradient` a fresh unbiased draw at each call. No
   * bound rests on such an objective, and a result at a fractional point says that its value is an estimate.
   */
  readonly estimated?: boolean;
  /** A number of which the value of every set is a whole multiple. A gap below it proves a set optimal. */
  readonly grain?: number;
  /** Whether the greedy methods compare its gains as they were computed, and not in whole grains. */
  readonly unroundedGains?: boolean;
  /** About how many entries one value or gradient reads. Budgets of work are set from it. */
  readonly size?: number;
  /** A distinct name for each coordinate. */
  readonly labels?: readonly string[];

  /** The same function, with its declarations worked out for the larger box [0, upper]. */
  widen?(upper: Vector): Objective;
  /** A new tracker at the empty set. Where it is missing, values at corners stand in. */
  track?(): SetTracker;
  /** f as a sum over users, elements or edges, for oracles that sample them. */
  readonly terms?: Terms;
  /** Present when the value of a set is a sum of maxima over it, as in facility location and coverage. */
  readonly maxima?: Maxima;
  /** In place of `maxima`, where the items also have costs, as facilities do that must be opened. */
  readonly maximaLessCosts?: MaximaLessCosts;
  /** A concave function that lies above f, if one is known. Making it must cost next to nothing. */
  concaveRelaxation?(scope: RelaxationScope): ConcaveRelaxation | undefined;
  /** Present when it has a second argument, for a minimiser. The other members then describe it at that one's start. */
  readonly minimax?: Minimax;
}

/** f(S) = Σ_rows max_{j∈S} utility / divisor, with 0 for a row that has no entry in S. */
export interface Maxima {
  /** Each row is in falling order, and no entry is negative. */
  readonly utility: SparseMatrix;
  readonly divisor: number;
}

/** f(S) = the sum of maxima − Σ_{j∈S} costs[j] + constant. A cost may have either sign. */
export interface MaximaLessCosts extends Maxima {
  readonly costs: Vector;
  readonly constant: number;
}

/** Where a relaxation must lie above f. */
export interface RelaxationScope {
  /** At every point of this box. Left out, it need do so only at the sets, and its box is the unit box. */
  readonly points?: Bounds;
  /** A factor on the work that `tighten` may take, which is about two billion entries at 1. */
  readonly effort: number;
}

/** A concave g ≥ f. Each tangent plane of g lies above f too, so that a linear maximum turns it into a bound. */
export interface ConcaveRelaxation {
  /**
   * Returns g(x), and overwrites `slope` with its gradient or a supergradient. x is in the box, but need not be
   * feasible. Where either is not finite, the point is passed over.
   */
  tangent(x: Vector, slope: Vector): number;
  /** About how many entries the last tangent read. */
  readonly work: number;
  /**
   * Changes g to one that is lower around `near`, in short steps that each yield the entries they read. g must lie above
   * f at every yield. It is called again for as long as that pays.
   */
  tighten?(near: Vector): Iterable<number>;
  /** The f that g was made for. It keeps a copy of the objective that has another `value` from being bounded by g. */
  relaxes?(x: Vector): number;
}

/** f = Σ f_t, up to a constant. */
export interface Terms {
  readonly count: number;
  /** Adds scale·∇f_t(x) to `out`, in time that depends on that term's size alone. */
  addGradient(term: number, x: Vector, scale: number, out: Vector): void;
}

/** The value of a set that changes one item at a time: f at the corners of the unit box. */
export interface SetTracker {
  value(): number;
  /** f(S + item) − f(S − item): what an item outside would add, or what an item inside contributes. */
  marginal(item: number): number;
  /** `item` is outside the set. */
  add(item: number): void;
  /** `item` is in the set. */
  remove(item: number): void;
  /**
   * The marginal of each item outside the set, for a tracker that can keep them all up to date more cheaply than they
   * can be asked for. The caller only reads it. It may drift by rounding, so `marginal` has the last word.
   */
  gains?(): Vector;
  /** What its methods cost in a set of this many items. Left out, each reads one item's share of the `size`. */
  work?(items: number): TrackerWork;
}

/** In entries read, of which a machine manages about a billion a second. */
export interface TrackerWork {
  readonly marginal: number;
  /** An addition or a removal. */
  readonly change: number;
}

/** The second argument of an objective f(m, x) that one player lowers through m while another raises it through x. */
export interface Minimax {
  /** The dimension of m. */
  readonly dimension: number;
  /** f(m, ·), with the declarations that hold there. It must not keep `minimizer` itself, which will change. */
  at(minimizer: Vector): Objective;
  /** Writes ∇_m f(m, x), or a subgradient. Where it is missing, differences stand in. */
  gradient?(minimizer: Vector, x: Vector, out: Vector): void;
  /** Where m starts unless the problem says otherwise; the origin if left out. */
  readonly start?: Vector;
  /**
   * Whether it is known that, over this set of m, f is convex in m and keeps all that the objective declares. No
   * guarantee is reported without it.
   */
  convexOver?(constraint: Constraint): boolean;
}
