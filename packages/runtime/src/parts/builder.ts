import {
  DrsubError,
  type Context,
  type Kind,
  type Parts,
  type Path,
  type Random,
  type Surroundings,
} from '@drsub/core';
import { formatPath } from '@drsub/core/internal';
import { Scope, token, type Token } from '../container.ts';
import { Deadline } from '../deadline.ts';
import { blaming, placed } from './blame.ts';
import { checkContract } from './kinds.ts';
import { Planner, type Plan } from './plan.ts';
import type { Registry } from './registry.ts';

const TOKENS: { [Name in keyof Surroundings]: Token<Surroundings[Name]> } = {
  dimension: token('dimension'),
  objective: token('objective'),
  constraint: token('constraint'),
};

/** Makes the parts of one run, in a child container of its own. */
export class Builder {
  readonly #registry: Registry;
  readonly #scope: Scope;
  readonly #random: Random;
  readonly #warn: (message: string) => void;
  readonly #deadline: Deadline;
  readonly #underWay = new Set<keyof Surroundings>();
  readonly #madeAt = new Map<string, number>();

  constructor(registry: Registry, random: Random, warn: (message: string) => void, deadline = new Deadline()) {
    this.#deadline = deadline;
    this.#registry = registry;
    this.#scope = new Scope(registry.scope);
    this.#random = random;
    this.#warn = warn;
  }

  /** Says how to make something that plugins share. It is made once, when the first of them reads it. */
  share<Name extends keyof Surroundings>(name: Name, make: () => Surroundings[Name]): void {
    this.#scope.provide<Surroundings[Name]>(TOKENS[name], () => {
      this.#underWay.add(name);
      try {
        return make();
      } finally {
        this.#underWay.delete(name);
      }
    });
  }

  shared<Name extends keyof Surroundings>(name: Name): Surroundings[Name] {
    const cycle = this.#underWay.has(name);
    if (!cycle && this.#scope.has(TOKENS[name])) return this.#scope.get<Surroundings[Name]>(TOKENS[name]);
    const reason = cycle ? 'which depends on this very part: take it as an option' : 'and this run has none';
    throw new DrsubError({ code: 'missing-capability', message: `it needs the ${name}, ${reason}` });
  }

  plan<K extends Kind>(kind: K, description: unknown, path: Path): Plan<K> {
    return new Planner(this.#registry).part(kind, description, path);
  }

  namesOf(kind: Kind): string[] {
    return this.#registry.list(kind).map(({ name }) => name);
  }

  /** Makes the part of a plan, and checks it against its contract. `within` overrides the run's surroundings. */
  build<K extends Kind>(plan: Plan<K>, within: Partial<Surroundings> = {}): Parts[K] {
    const { kind, plugin, given, source } = plan;
    return blaming(source, () => {
      const part = plugin ? plugin.create(given, this.#context(plan, within)) : given;
      checkContract(kind, part);
      return part as Parts[K];
    });
  }

  #context({ source }: Plan, within: Partial<Surroundings>): Context {
    const shared = <Name extends keyof Surroundings>(name: Name): Surroundings[Name] =>
      within[name] ?? this.shared(name);
    return {
      get dimension() {
        return shared('dimension');
      },
      get objective() {
        return shared('objective');
      },
      get constraint() {
        return shared('constraint');
      },
      random: this.#streamAt(formatPath(source.path)),
      resolve: (kind, description, inner) => {
        const plan = this.plan(kind, description, [...source.path, kind]);
        const part = this.build(plan, { ...within, ...inner });
        if (inner?.dimension !== undefined) checkDimension(plan, part, inner.dimension);
        return part;
      },
      warn: this.#warn,
      checkpoint: this.#deadline.checkpoint(),
    };
  }

  /** Parts that a plugin makes one after another in the same place get streams of their own too. */
  #streamAt(place: string): Random {
    const earlier = this.#madeAt.get(place) ?? 0;
    this.#madeAt.set(place, earlier + 1);
    return this.#random.split(place).split(earlier);
  }
}

/** Refuses a part that has a dimension, and the wrong one. */
export function checkDimension({ kind, source }: Plan, part: object, expected: number, setBy = 'its place'): void {
  if (!('dimension' in part) || part.dimension === expected) return;
  const message = `the ${kind} has dimension ${String(part.dimension)}, but ${setBy} has ${expected}`;
  throw placed({ code: 'size-mismatch', ...source, message });
}
