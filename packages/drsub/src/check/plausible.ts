// Values for the required options of a plugin that gives no examples.
import { listOf, recordOf, type Options } from './examples.ts';

/** A built-in with no required options, for an option that holds a part. */
const PARTS: Partial<Record<string, unknown>> = {
  objective: { type: 'monotone-trap', k: 2 },
  constraint: 'box',
  oracle: 'exact',
  transform: 'identity',
  algorithm: 'ga',
  step: 'adaptive',
  direction: 'plain',
  rounding: 'auto',
};

function plausibleNumber(schema: Options, variant: number): number {
  const limit = (key: string, none: number): number => (typeof schema[key] === 'number' ? schema[key] : none);
  const [least, above] = [limit('minimum', -Infinity), limit('exclusiveMinimum', -Infinity)];
  const [most, below] = [limit('maximum', Infinity), limit('exclusiveMaximum', Infinity)];
  const [low, high] = [Math.max(least, above), Math.min(most, below)];
  const fits = (value: number): boolean =>
    value >= least &&
    value > above &&
    value <= most &&
    value < below &&
    (schema.type !== 'integer' || Number.isInteger(value));
  const usual = [2, 0.5, 1, 3].filter(fits);
  return usual.at(variant % usual.length) ?? [low + 1, high - 1, low, high].find(fits) ?? (low + high) / 2;
}

/** A value that a JSON Schema allows, with lists as long as the dimension. Text cannot be guessed, and is left out. */
export function plausible(schema: Options, dimension: number, variant: number): unknown {
  const inner = (part: unknown, offset = 0): unknown => plausible(recordOf(part), dimension, variant + offset);
  const choices = listOf(schema.enum ?? schema.examples);
  if (typeof schema.slot === 'string') return PARTS[schema.slot];
  if ('const' in schema) return schema.const;
  if (choices.length > 0) return choices[variant % choices.length];
  const branches = listOf(schema.anyOf ?? schema.oneOf);
  if (branches.length > 0) return inner(branches[variant % branches.length]);
  switch (schema.type) {
    case 'number':
    case 'integer':
      return plausibleNumber(schema, variant);
    case 'boolean':
      return variant % 2 === 1;
    case 'array': {
      if (schema.prefixItems) return listOf(schema.prefixItems).map(inner);
      const length = Math.min(Math.max(dimension, Number(schema.minItems ?? 0)), Number(schema.maxItems ?? Infinity));
      return Array.from({ length }, (_, i) => inner(schema.items, i));
    }
    case 'object': {
      const properties = recordOf(schema.properties);
      const entry = (key: string): unknown[] => [key, key === 'dimension' ? dimension : inner(properties[key])];
      return Object.fromEntries(listOf(schema.required).map(String).map(entry));
    }
    default:
      return undefined;
  }
}
