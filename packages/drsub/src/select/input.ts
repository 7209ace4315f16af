import type { MatrixLike, Plugin, SparseMatrix, Written } from '@drsub/core';
import type { Data, Ratings } from '@drsub/data';

/** One entry for each item: in the items' order, or by label. */
export type PerItem<Entry> = ArrayLike<Entry> | Readonly<Record<string, Entry>> | ReadonlyMap<string, Entry>;

/** Labels or indices. Text is iterable too, but is no list. */
type SomeItems = Iterable<string | number> & object;

export interface Rating {
  readonly user: string | number;
  readonly item: string | number;
  readonly rating: number;
}

/** From one that is served to a candidate. `Infinity` or `null` is unreachable, as is a pair that is not listed. */
export interface Distance {
  readonly source: string | number;
  readonly target: string | number;
  readonly distance: number | null;
}

/** An objective's name, or its name with any of its options, since the data gives the rest. */
type BesideData<Known extends Plugin, Form = Written<'objective', Known>> = Form extends { readonly type: string }
  ? Form['type'] | (Pick<Form, 'type'> & Partial<Form>)
  : never;

/** What to choose from, and within which limits. It has exactly one kind of data, or else an `objective` alone. */
export interface SelectInput<Known extends Plugin = Plugin> {
  /** A row for each item, or with `sites` for each that is served. The chosen items are to lie near all the rows. */
  readonly features?: MatrixLike | Data<'features'>;
  /** Rows are served and columns are chosen. `Infinity` is an unreachable pair. A flat array is condensed. */
  readonly distances?: MatrixLike | ArrayLike<number> | readonly Distance[] | Data<'distances'>;
  /** Rows are served and columns are chosen. */
  readonly similarity?: MatrixLike | Data<'similarity'>;
  /** A row for each user and a column for each item, or a list. */
  readonly ratings?: MatrixLike | readonly Rating[] | Ratings;
  /** For each item, the elements that it covers. */
  readonly sets?: readonly (ArrayLike<string | number> | ReadonlySet<string | number>)[] | SparseMatrix | Data<'sets'>;
  /** Undirected edges as `[u, v, weight?]`, with indices or labels for ends. */
  readonly graph?: readonly ArrayLike<string | number>[] | SparseMatrix | Data<'graph'>;

  /** Between features: `sqeuclidean` by default, which `euclidean` also means. `haversine` is in km, from latitude and longitude. */
  readonly metric?: 'sqeuclidean' | 'l2' | 'manhattan' | 'cosine' | 'haversine' | 'euclidean';
  /** The features of the items, where those are not the served rows. */
  readonly sites?: MatrixLike | Data<'features'>;
  /** How much each served row, user, element or node counts: in their order, or by label. */
  readonly weights?: PerItem<number>;
  /** For features and distances: maximise the weight within this distance of a chosen item. */
  readonly radius?: number;
  /** In place of `k`: the fewest items that cover this share of the weight. For `radius`, `sets` and `graph`. */
  readonly reach?: number;
  /** Whether the selection is to say which chosen item serves each row. */
  readonly assignments?: boolean;
  /** For a graph: maximise the weight of the edges that leave the set, and not the nodes in or next to it. */
  readonly cut?: boolean;
  /** What to maximise. Beside data, a plugin gets the data as its option of the same name. */
  readonly objective?: Written<'objective', Known> | BesideData<Known>;
  /** The items' names. In limits, text is a label and a number is an index. */
  readonly labels?: readonly string[];

  /** For features: a vector, or a matrix of them. An item's relevance is its largest cosine with one. */
  readonly query?: ArrayLike<number> | MatrixLike | Data<'features'>;
  /** In place of a query: each item's relevance. */
  readonly scores?: PerItem<number>;
  /** With a query or scores: the weight of diversity against relevance, from 0 to 1. 0.5 by default. */
  readonly diversity?: number;
  /** For features: those of what the user already has. They count as chosen, and not towards `k`. */
  readonly avoid?: ArrayLike<number> | MatrixLike | Data<'features'>;

  /** How many items to choose. An objective that can fall gets at most this many, unless it is one of diversity. */
  readonly k?: number;
  /** What each item costs, beside `budget`. */
  readonly costs?: PerItem<number>;
  /** The most that the chosen items may cost together. */
  readonly budget?: number;
  /** Each item's group, beside `perGroup`. An item with no group is not limited. */
  readonly groups?: PerItem<string | number | null | undefined>;
  /** The most items from any one group. */
  readonly perGroup?: number;
  /** Items that must be chosen. They count towards every limit. */
  readonly include?: SomeItems;
  /** Items that must not be chosen. */
  readonly exclude?: SomeItems;
  /** Any further constraint. */
  readonly constraint?: Written<'constraint', Known>;

  /** A factor on the work of the search and the proof: 1 by default. 0 is greedy with the cheapest bound. */
  readonly effort?: number;
  /** Stop once this relative gap is proven, such as 0.01 for 1%. */
  readonly gap?: number;
  /** 0 by default. */
  readonly seed?: number;
}
