import type { Issue, Kind, LoadContext, Path, Plugin } from '@drsub/core';
import { checkOptions, describeValue, isRecord } from '@drsub/core/internal';
import * as z from 'zod';
import { blame, placed, type Source } from './blame.ts';
import { hasMethods } from './kinds.ts';
import type { Registry } from './registry.ts';

const PLANNED = Symbol('planned');

/** A description that has been checked: a plugin with parsed options, or a part that came ready-made. */
export interface Plan<K extends Kind = Kind> {
  readonly [PLANNED]: true;
  readonly kind: K;
  readonly source: Source;
  readonly plugin?: Plugin;
  /** The plugin's options, with a plan in each of their slots; or, with no plugin, the part. */
  given: unknown;
}

const isPlan = (value: unknown): value is Plan => isRecord(value) && PLANNED in value;

const NO_OPTIONS = z.strictObject({});
/** Far above real use, and far below where the stack would overflow. */
const LONGEST_PATH = 100;

/** Checks descriptions and finds all their faults at once. It makes no part and reads no file. */
export class Planner {
  readonly #registry: Registry;
  readonly #issues: Issue[] = [];
  /** Inner parts before the parts that hold them. */
  readonly #plans: Plan[] = [];

  constructor(registry: Registry) {
    this.#registry = registry;
  }

  /** Parses a document, such as a problem, and leaves a plan in each of its slots. */
  document<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
    return this.#unlessFaulty(this.#parse(schema, input, { path: [] })) as z.output<Schema>;
  }

  part<K extends Kind>(kind: K, description: unknown, path: Path): Plan<K> {
    return this.#unlessFaulty(this.#plan(kind, description, path)) as Plan<K>;
  }

  /** Runs the `load` of each plugin planned so far. */
  async load(context: LoadContext): Promise<void> {
    for (const plan of this.#plans.splice(0)) {
      try {
        if (plan.plugin?.load) plan.given = await plan.plugin.load(plan.given, context);
      } catch (error) {
        context.signal?.throwIfAborted();
        throw blame(plan.source, error);
      }
    }
  }

  /** For a caller that cannot wait. */
  refuseLoading(caller: string): void {
    const plan = this.#plans.find(({ plugin }) => plugin?.load !== undefined);
    if (!plan) return;
    const message = `it has to load data, which ${caller} cannot wait for: pass the part ready-made`;
    throw placed({ code: 'missing-capability', ...plan.source, message });
  }

  #unlessFaulty<Value>(value: Value): Value {
    if (this.#issues.length > 0) throw placed(this.#issues.splice(0));
    return value;
  }

  #parse(schema: z.ZodType, input: unknown, source: Source): unknown {
    const { value, issues } = checkOptions(schema, input, source, (kind, inner, path) => this.#plan(kind, inner, path));
    for (const issue of issues) this.#issues.push(issue);
    return value;
  }

  #plan(kind: Kind, description: unknown, path: Path): Plan {
    if (isPlan(description)) return description;
    const asItIs: Plan = { [PLANNED]: true, kind, source: { path }, given: description };
    const fault = (issue: Issue): Plan => {
      this.#issues.push({ path, ...issue });
      return asItIs;
    };
    const written = typeof description === 'string' ? { type: description } : description;
    if (!isRecord(written)) {
      return fault({
        code: 'invalid-input',
        message: `expected a name or { "type": … }, got ${describeValue(written)}`,
      });
    }
    if (path.length > LONGEST_PATH)
      return fault({ code: 'too-large', path: path.slice(0, 3), message: 'parts are nested too deeply' });

    const plugin = typeof written.type === 'string' ? this.#registry.find(kind, written.type) : undefined;
    if (!plugin) {
      if (typeof written.create === 'function' && written.kind === kind) {
        return fault({
          code: 'invalid-input',
          message: 'this is a plugin: list it in "plugins", and write its name here',
        });
      }
      if (hasMethods(kind, written)) return asItIs;
      if (typeof written.type === 'string') {
        return fault({ code: 'unknown-plugin', message: this.#registry.explainMissing(kind, written.type) });
      }
      const names = this.#registry.list(kind).map(({ name }) => name);
      return fault({
        code: 'invalid-input',
        path: [...path, 'type'],
        message: `name the ${kind} here: ${names.join(', ')}`,
      });
    }
    const { type, ...options } = written;
    const source = { path, plugin: plugin.name };
    const plan = { ...asItIs, source, plugin, given: this.#parse(plugin.options ?? NO_OPTIONS, options, source) };
    this.#plans.push(plan);
    return plan;
  }
}
