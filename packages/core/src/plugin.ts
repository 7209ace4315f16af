import type * as z from 'zod';
import type { Constraint } from './contracts/constraint.ts';
import type { Objective } from './contracts/objective.ts';
import type { Description, Kind, Parts } from './contracts/parts.ts';
import type { Random } from './random.ts';

/** The problem that a part is made for. Each member is made when it is first read. */
export interface Surroundings {
  /** The dimension that the part must have. An objective sets it, so only one nested in another may read it. */
  readonly dimension: number;
  readonly objective: Objective;
  readonly constraint: Constraint;
}

/** A plugin's collaborators. */
export interface Context extends Surroundings {
  /** A stream of the part's own, from the run's seed and the part's place in the problem. */
  readonly random: Random;
  /** Makes any further part. `within` gives it other surroundings than this part's own. */
  resolve<K extends Kind>(kind: K, description: Description<K>, within?: Partial<Surroundings>): Parts[K];
  /** Tells the user of something that does not stop the run. */
  warn(message: string): void;
  /**
   * To be called in any loop that may be long, at set-up or later. It is cheap. When the run must end it throws, and
   * the part must let that pass and still answer later calls rightly.
   */
  readonly checkpoint: () => void;
}

/** What a plugin's `load` is given. */
export interface LoadContext {
  /** The folder that relative paths start from. */
  readonly directory: string | undefined;
  readonly signal: AbortSignal | undefined;
  warn(message: string): void;
}

/** A named way to make a part from options. */
export interface Plugin<K extends Kind = Kind, Name extends string = string, Schema extends z.ZodType = z.ZodType> {
  /** Its slot in a problem. */
  readonly kind: K;
  /** What `type` says to choose it. */
  readonly name: Name;
  readonly description: string;
  /** Left out, the plugin takes no options. */
  readonly options?: Schema;
  /** Fetches what `create` needs, such as a file, once the whole problem is valid; `create` gets what it returns. */
  load?(options: z.output<Schema>, context: LoadContext): Promise<z.output<Schema>>;
  create(options: z.output<Schema>, context: Context): Parts[K];
}

/** Types a plugin. It registers nothing: pass the plugin to `solve`, or export it for `--plugin`. */
export function definePlugin<
  K extends Kind,
  const Name extends string,
  Schema extends z.ZodType = z.ZodObject<Record<string, never>>,
>(plugin: Plugin<K, Name, Schema>): Plugin<K, Name, Schema> {
  return plugin;
}
