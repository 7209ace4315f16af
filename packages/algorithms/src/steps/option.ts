// A method's `step` and `direction` options, from what a user writes to rules.
import { DrsubError, parseOptions, slot } from '@drsub/core';
import type { Description, DirectionRule, Parts, PluginsIn, StepRule, Written } from '@drsub/core';
import { checkOptions, describeValue, isRecord, namesPlugin, suggest } from '@drsub/core/internal';
import * as z from 'zod';
import { directionPlugins } from '../directions/rules.ts';
import type { BuiltInRule, RuleKind } from '../shared/built-in-rule.ts';
import { stepPlugins } from './rules.ts';

export const stepOption = z
  .union([z.number().gt(0), slot('step')])
  .optional()
  .describe('A step rule, or a number for a constant step; `adaptive` by default.');

export const directionOption = slot('direction')
  .optional()
  .describe('The rule from gradients to the direction of a step, such as `momentum`; `plain` by default.');

/** What a plain factory takes as `step`: a constant, a built-in rule by name, or any rule ready-made. */
export type Step = number | Written<'step', PluginsIn<typeof stepPlugins>>;

/** What a plain factory takes as `direction`: a built-in rule by name, or any rule ready-made. */
export type Direction = Written<'direction', PluginsIn<typeof directionPlugins>>;

export type SchemaWithStep = z.ZodType<{ step?: number | Description<'step'> }> & { readonly shape: object };

/** A Frank-Wolfe method's `direction` is one of a few words, and no rule. */
type WithRules<Options, OwnStep, OwnDirection> = {
  [Key in keyof Options]: Key extends 'step'
    ? OwnStep | undefined
    : [Key, string] extends ['direction', Options[Key]]
      ? OwnDirection | undefined
      : Options[Key];
};

/** A method's options as its plain factory takes them. */
export type OptionsOf<Schema extends SchemaWithStep> = WithRules<z.input<Schema>, Step, Direction>;

/** The same, checked, with their defaults, and with rules in place of their names. */
export type SettingsOf<Schema extends SchemaWithStep> = WithRules<z.output<Schema>, number | StepRule, DirectionRule>;

/** Replaces the description of each rule with the rule that `maker` gives for it. */
export function withRules<Schema extends SchemaWithStep>(
  schema: Schema,
  given: z.output<Schema>,
  maker: { resolve<K extends RuleKind>(kind: K, description: Description<K>): Parts[K] },
): SettingsOf<Schema> {
  const { step, direction }: { step?: number | Description<'step'>; direction?: Description<'direction'> } = given;
  const directed = direction !== undefined && Object.values(schema.shape).includes(directionOption);
  return {
    ...given,
    ...(step !== undefined && typeof step !== 'number' && { step: maker.resolve('step', step) }),
    ...(directed && { direction: maker.resolve('direction', direction) }),
  } as SettingsOf<Schema>;
}

/** `parseOptions` for a method that takes a `step`, and perhaps a `direction`. */
export function parseSettings<Schema extends SchemaWithStep>(
  schema: Schema,
  input: unknown,
  plugin: string,
): SettingsOf<Schema> {
  return withRules(schema, parseOptions(schema, input, plugin), {
    resolve: (kind, description) => ruleOf(kind, description, plugin),
  });
}

/** For each kind: its built-ins, the method that marks a ready-made rule, and the forms that name one. */
const KINDS: {
  [K in RuleKind]: { rules: readonly BuiltInRule<string, z.ZodType, K>[]; member: string; forms: string };
} = {
  step: { rules: stepPlugins, member: 'schedule', forms: 'a number, the name of a step rule' },
  direction: { rules: directionPlugins, member: 'direct', forms: 'the name of a direction rule' },
};

function ruleOf<K extends RuleKind>(kind: K, description: unknown, plugin: string): Parts[K] {
  const { rules, member, forms } = KINDS[kind];
  const path = [kind];
  const isRule = (value: unknown): value is Parts[K] => isRecord(value) && typeof value[member] === 'function';
  if (isRule(description)) return description;
  if (!namesPlugin(description)) {
    const message = `expected ${forms}, { "type": … }, or a rule with ${member}()`;
    throw new DrsubError({ code: 'invalid-input', plugin, path, message });
  }
  const { type, ...options } = typeof description === 'string' ? { type: description } : description;
  const rule = rules.find(({ name }) => name === type);
  if (!rule) {
    const names = rules.map(({ name }) => name);
    const message = `no built-in ${kind} rule is called ${describeValue(type)}. ${suggest(type, names)} A plain factory takes any other rule ready-made.`;
    throw new DrsubError({ code: 'unknown-plugin', plugin, path, message });
  }
  const { value, issues } = checkOptions(rule.options, options, { plugin: type, path });
  if (issues.length > 0) throw new DrsubError(issues);
  return rule.create(value);
}
