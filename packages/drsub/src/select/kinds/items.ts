// What every kind of data is made into.
import type { DenseMatrix, Objective, Vector } from '@drsub/core';
import type { Nearest } from '@drsub/similarity';
import type { Warn } from '../call.ts';
import type { PerItem, SelectInput } from '../input.ts';

/** The options that only some kinds take. */
export type Setting = 'metric' | 'sites' | 'radius' | 'reach' | 'cut' | 'query' | 'avoid';

/** What a kind is given beside its data. */
export interface Settings extends Pick<SelectInput, 'labels' | 'metric' | 'radius' | 'cut'> {
  readonly sites?: unknown;
  readonly weights?: PerItem<unknown>;
  readonly threads?: number;
  readonly warn: Warn;
}

/** The rows, users, elements or nodes that the items serve. */
export interface Served {
  readonly count: number;
  readonly noun: string;
  /** Where the data names them. */
  readonly labels?: readonly string[] | undefined;
  readonly weights?: Vector | undefined;
}

/** The chosen item of each row, or −1; and for places, the distance to it. */
export type Assignment = Pick<Nearest, 'indices'> & Partial<Nearest>;

/** An objective that is a constant less the total of weight × distance. */
export interface Median {
  readonly served: Served;
  readonly nearest: (chosen: readonly number[]) => Nearest;
  /** That constant. */
  readonly whole: (objective: Objective) => number;
  /** Present where some pairs are unreachable, so that the objective holds a penalty that the user is not to see. */
  readonly penalised?: {
    /** The largest distance. */
    readonly largest: number;
    /** Each row's distance to its second-nearest chosen item. */
    readonly runnersUp: (chosen: readonly number[]) => Vector;
    /** The same aim, with a stricter penalty for a row that is missed. Absent if this is the strictest. */
    readonly strictly?: () => Aim;
  };
}

/** An objective that is the weight of the rows that are covered. */
export interface Cover {
  readonly served: Served;
  /** The rows that no item covers. */
  readonly uncovered: () => number[];
}

/** What a choice is judged by. */
export interface Aim {
  readonly objective: { readonly type: string; readonly [option: string]: unknown };
  /** What the value, or else the total distance, means to the data's owner. */
  readonly measure: string;
  /** What the items are chosen for, to follow "choose 3 of 9 items". With `cover`, what is to be covered. */
  readonly purpose: string;
  readonly median?: Median;
  readonly cover?: Cover;
}

/** Items that are rows of features, with which other rows can be compared. */
export interface Vectors {
  readonly features: DenseMatrix;
  /** Reads an option that holds such rows. */
  readonly alike: (name: string, given: unknown) => DenseMatrix;
  /** These items and then more, under the given labels. `asSites` keeps the further ones from being served too. */
  readonly followedBy: (more: DenseMatrix, labels: readonly string[], asSites: boolean) => Items;
}

/** Some data as items to choose from. */
export interface Items {
  readonly count: number;
  /** Where the data names its items. */
  readonly labels?: readonly string[] | undefined;
  readonly served: () => Served;
  readonly assign: (chosen: readonly number[]) => Assignment;
  readonly aim: () => Aim;
  /** The data as another objective may take it, under each name for that option. The kind's own name comes first. */
  readonly offers: Readonly<Record<string, () => unknown>>;
  /** Further options that such an objective must have. */
  readonly extras?: () => Readonly<Record<string, unknown>>;
  readonly vectors?: Vectors;
}

/** How one kind of data becomes items. */
export interface Reader<Read> {
  /** From what a program gave. A fault is thrown with its path within the data. */
  readonly fromArrays: (input: unknown, settings: Settings) => Items;
  /** From what a reader of `drsub/data` gave. */
  readonly fromFile: (data: Read, settings: Settings) => Items;
}

/** What a reader of `drsub/data` returns. Only `readRatings` leaves out the kind. */
export const isRead = (value: unknown): value is Record<string, unknown> & { readonly kind?: string } =>
  typeof (value as { summary?: unknown } | null | undefined)?.summary === 'string';
