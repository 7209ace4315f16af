// A method's `step` option, from what a user writes to a rule.
import { DrsubError, parseOptions, slot } from '@drsub/core';
import type { Description, PluginsIn, StepRule, Written } from '@drsub/core';
import { checkOptions, describeValue, isRecord, namesPlugin, suggest } from '@drsub/core/internal';
import { z } from 'zod';
import { stepPlugins, type BuiltInRule } from './rules.ts';

export const stepOption = z
  .union([z.number().gt(0), slot('step')])
  .optional()
  .describe('A step rule, or a number for a constant step; `adaptive` by default.');

/** What a plain factory takes as `step`: a constant, a built-in rule by name, or any rule ready-made. */
export type Step = number | Written<'step', PluginsIn<typeof stepPlugins>>;

export type SchemaWithStep = z.ZodType<{ step?: number | Description<'step'> }>;

type WithStep<Options, Value> = { [Key in keyof Options]: Key extends 'step' ? Value : Options[Key] };

/** A method's options as its plain factory takes them. */
export type OptionsOf<Schema extends SchemaWithStep> = WithStep<z.input<Schema>, Step | undefined>;

/** The same, checked, with their defaults, and with a rule in place of its name. */
export type SettingsOf<Schema extends SchemaWithStep> = WithStep<z.output<Schema>, number | StepRule | undefined>;

/** Replaces the description of a step rule with the rule that `make` gives for it. */
export function withRule<Schema extends SchemaWithStep>(
  given: z.output<Schema>,
  make: (description: Description<'step'>) => StepRule,
): SettingsOf<Schema> {
  const { step } = given;
  return (
    step === undefined || typeof step === 'number' ? given : { ...given, step: make(step) }
  ) as SettingsOf<Schema>;
}

/** `parseOptions` for a method that takes a `step`. */
export function parseSettings<Schema extends SchemaWithStep>(
  schema: Schema,
  input: unknown,
  plugin: string,
): SettingsOf<Schema> {
  return withRule<Schema>(parseOptions(schema, input, plugin), (description) => ruleOf(description, plugin));
}

function ruleOf(description: Description<'step'>, plugin: string): StepRule {
  const path = ['step'];
  if (isRule(description)) return description;
  if (!namesPlugin(description)) {
    const message = 'expected a number, the name of a step rule, { "type": … }, or a rule with schedule()';
    throw new DrsubError({ code: 'invalid-input', plugin, path, message });
  }
  const { type, ...options } = typeof description === 'string' ? { type: description } : description;
  const rules: readonly BuiltInRule[] = stepPlugins;
  const rule = rules.find(({ name }) => name === type);
  if (!rule) {
    const names = rules.map(({ name }) => name);
    const message = `no built-in step rule is called ${describeValue(type)}. ${suggest(type, names)} A plain factory takes any other rule ready-made.`;
    throw new DrsubError({ code: 'unknown-plugin', plugin, path, message });
  }
  const { value, issues } = checkOptions(rule.options, options, { plugin: type, path });
  if (issues.length > 0) throw new DrsubError(issues);
  return rule.create(value);
}

const isRule = (value: unknown): value is StepRule => isRecord(value) && typeof value.schedule === 'function';
