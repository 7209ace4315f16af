import type * as z from 'zod';
import { DrsubError, describeValue, type ErrorCode, type Issue, type Path } from '../errors.ts';
import { suggest } from './suggest.ts';
import { walk, type Visitor } from './walk.ts';

interface Place {
  readonly path?: Path;
  readonly plugin?: string;
}

interface Checked<Value> {
  /** Present when the known options are valid. */
  readonly value: Value | undefined;
  readonly issues: Issue[];
}

/** Parses options and lists every fault, each with its path. */
export function checkOptions<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  { path = [], plugin }: Place,
  slot?: Visitor['slot'],
): Checked<z.output<Schema>> {
  const issues: Issue[] = [];
  const known = walk(schema, input, path, {
    slot,
    unknownKey(keyPath, names) {
      const message = `unknown option. ${suggest(String(keyPath.at(-1)), names)}`;
      issues.push({ code: 'unknown-option', path: keyPath, plugin, message });
    },
  });
  // Options are parsed once or twice, which would never repay compiling a parser.
  const parsed = schema.safeParse(known, { error: explain, jitless: true });
  for (const issue of parsed.error?.issues.flatMap(likeliestBranch) ?? []) {
    const code =
      (issue.code === 'custom' ? (issue.params?.code as ErrorCode | undefined) : undefined) ?? 'invalid-input';
    issues.push({ code, path: [...path, ...(issue.path as Path)], plugin, message: issue.message });
  }
  return { value: parsed.data, issues };
}

/** Parses a plain factory's options, and throws one error with every fault. */
export function parseOptions<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  plugin: string,
): z.output<Schema> {
  const { value, issues } = checkOptions(schema, input, { plugin });
  if (issues.length > 0) throw new DrsubError(issues);
  return value as z.output<Schema>;
}

/** A failed union reports all its branches. The one of the right type is the one that was meant. */
function likeliestBranch(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const wrongType = ({ code, path }: z.core.$ZodIssue): boolean => code === 'invalid_type' && path.length === 0;
  const meant = issue.errors.find((branch) => !branch.some(wrongType)) ?? issue.errors.at(0);
  return (
    meant?.flatMap(likeliestBranch).map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] })) ?? [issue]
  );
}

const EXPECTED: Partial<Record<string, string>> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'an array',
  tuple: 'an array',
  object: 'an object',
};

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const got = `got ${describeValue(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'this is required';
      return `expected ${EXPECTED[issue.expected] ?? issue.expected}, ${got}`;
    case 'invalid_value': {
      const advice = suggest(typeof issue.input === 'string' ? issue.input : '', issue.values.map(String));
      return `${issue.input === undefined ? 'this is required' : `cannot be ${describeValue(issue.input)}`}. ${advice}`;
    }
    case 'too_small':
      if (Array.isArray(issue.input)) return `needs ${issue.minimum} or more entries, got ${issue.input.length}`;
      if (typeof issue.input !== 'number') return undefined;
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, ${got}`;
    case 'too_big':
      if (Array.isArray(issue.input)) return `takes at most ${issue.maximum} entries, got ${issue.input.length}`;
      if (typeof issue.input !== 'number') return undefined;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, ${got}`;
    default:
      return undefined;
  }
}
