import { definePlugin, type Algorithm, type Plugin } from '@drsub/core';
import type * as z from 'zod';
import { withRules, type SchemaWithStep, type SettingsOf } from '../steps/option.ts';

/** The plugin for a plain factory. */
export const method = <const Name extends string, Schema extends z.ZodType>(
  name: Name,
  options: Schema,
  create: (given: z.output<Schema>) => Algorithm,
  description: string,
): Plugin<'algorithm', Name, Schema> => definePlugin({ kind: 'algorithm', name, description, options, create });

/** The plugin for a plain factory that takes a `step`. That, and any `direction`, may then name any plugin's rule. */
export const methodWithStep = <const Name extends string, Schema extends SchemaWithStep>(
  name: Name,
  options: Schema,
  factory: (given: SettingsOf<Schema>) => Algorithm,
  description: string,
): Plugin<'algorithm', Name, Schema> =>
  definePlugin({
    kind: 'algorithm',
    name,
    description,
    options,
    create: (given, context) => factory(withRules(options, given, context)),
  });
