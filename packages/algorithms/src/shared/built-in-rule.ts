import type { Parts } from '@drsub/core';
import type * as z from 'zod';

/** The kinds of rule that a method takes as options of the same names. */
export type RuleKind = 'step' | 'direction';

/** The plugin of a rule that needs no context, which a plain factory can therefore make too. */
export interface BuiltInRule<
  Name extends string = string,
  Schema extends z.ZodType = z.ZodType,
  K extends RuleKind = 'step',
> {
  readonly kind: K;
  readonly name: Name;
  readonly description: string;
  readonly options: Schema;
  create(options: z.output<Schema>): Parts[K];
}

export const builtInRule =
  <K extends RuleKind>(kind: K) =>
  <const Name extends string, Schema extends z.ZodType>(
    name: Name,
    options: Schema,
    create: (given: z.output<Schema>) => Parts[K],
    description: string,
  ): BuiltInRule<Name, Schema, K> => ({ kind, name, description, options, create });
