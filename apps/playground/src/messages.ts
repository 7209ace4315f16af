// What passes between the page and the worker.

export type Request =
  | { readonly sample: 'depots'; readonly k: number }
  | { readonly sample: 'masts'; readonly k: number; readonly radius: number }
  | { readonly sample: 'films'; readonly k: number }
  | { readonly sample: 'ratings'; readonly k: number; readonly file: File; readonly titles?: File }
  | { readonly sample: 'places'; readonly k: number; readonly file: File; readonly weightColumn?: string }
  | { readonly sample: 'trap'; readonly k: number; readonly monotone: boolean; readonly fromOrigin: boolean };

export type RequestFor<Sample extends Request['sample']> = Extract<Request, { sample: Sample }>;

export type Point = [x: number, y: number];

/** All that a map shows before anything is chosen. */
export interface Land {
  readonly points: readonly Point[];
  /** Whether each point is a longitude and a latitude. */
  readonly onGlobe?: boolean;
  readonly weights?: ArrayLike<number>;
  /** How far a site reaches, if not to everywhere. */
  readonly radius?: number;
  readonly coast?: readonly Point[];
}

/** What is to be made good, in words for people. */
export interface Measure {
  readonly name: string;
  /** Written straight after a number. */
  readonly unit: string;
  readonly goal: 'least' | 'most';
}

/** A problem, as it is shown. */
export interface Scene {
  readonly summary: string;
  readonly measure: Measure;
  readonly land?: Land;
}

/** Where a selection stands. `best` and `bound` are in the scene's measure. */
export interface Standing {
  readonly seconds: number;
  readonly indices: readonly number[];
  readonly best: number;
  readonly bound: number | null;
  readonly gap: number | null;
}

export interface Entrant {
  readonly title: string;
  readonly value: number;
}

export interface Item {
  readonly index: number;
  readonly title: string;
  /** The share of the people, places or users that it serves. */
  readonly share: number;
}

export interface Choice {
  readonly type: 'choice';
  readonly stopped: boolean;
  readonly optimal: boolean;
  readonly standing: Standing;
  /** Those that serve the most come first. */
  readonly items: readonly Item[];
  /** The obvious way to choose, for comparison. */
  readonly rival?: Entrant;
}

export interface Lane extends Entrant {
  /** The value at each step. */
  readonly curve: readonly Point[];
}

export interface Race {
  readonly type: 'race';
  readonly stopped: boolean;
  readonly optimum: number;
  readonly lanes: readonly [plain: Lane, boosted: Lane];
}

/** The last message of a run. `stopped` is for one that had no answer yet. */
export type Ending = Choice | Race | { readonly type: 'failure'; readonly text: string } | { readonly type: 'stopped' };

export type News =
  | { readonly type: 'scene'; readonly scene: Scene }
  | { readonly type: 'standing'; readonly standing: Standing }
  | { readonly type: 'warning'; readonly text: string };

export type Message = News | { readonly type: 'end'; readonly ending: Ending };

/** What a run in the worker has of the page. */
export interface Session {
  readonly send: (news: News) => void;
  readonly signal: AbortSignal;
  readonly onWarning: (text: string) => void;
}
