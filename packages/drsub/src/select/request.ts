// From what a caller wrote to a checked request.
import { DrsubError, type Issue } from '@drsub/core';
import { checkOptions, describeValue, isRecord, refuse } from '@drsub/core/internal';
import { CALL_OPTIONS } from './call.ts';
import { gathered } from './data.ts';
import { option } from './errors.ts';
import { KINDS, KIND_NAMES, type KindName } from './kinds.ts';
import { inputSchema, type Request } from './schema.ts';

type Options = Omit<Request, 'kind'>;

export function requestOf(input: unknown): Request {
  if (!isRecord(input)) {
    const wanted = 'select takes an object with the data and the limits, such as { features, k }';
    refuse([], `${wanted}, got ${describeValue(input)}`);
  }
  const { value: options, issues } = checkOptions(inputSchema, gathered(input), {});
  if (!options || issues.length > 0) throw new DrsubError(issues.map(ifMisplaced));
  const kind = kindOf(options);
  checkSettings(options, kind);
  checkLimits(options);
  return { ...options, kind };
}

const ifMisplaced = (issue: Issue): Issue =>
  issue.code === 'unknown-option' && CALL_OPTIONS.includes(String(issue.path?.[0]))
    ? { ...issue, message: 'this belongs in the second argument of select' }
    : issue;

function kindOf(options: Options): KindName | undefined {
  const kinds = KIND_NAMES.filter((name) => options[name] !== undefined);
  if (kinds.length > 1) refuse([kinds[1]], `give one kind of data, but there is ${option(kinds[0])} too`);
  if (kinds.length === 0 && options.objective === undefined) {
    refuse([], `there is nothing to choose from: give ${KIND_NAMES.map(option).join(', ')} or an \`objective\``);
  }
  return kinds.at(0);
}

function checkSettings(options: Options, kind: KindName | undefined): void {
  const own = (kind && KINDS[kind].settings) ?? [];
  for (const owner of KIND_NAMES) {
    const foreign = KINDS[owner].settings?.find((setting) => options[setting] && !own.includes(setting));
    if (foreign) refuse([foreign], `this applies to ${option(owner)} only`);
  }
  if (options.cut && options.objective !== undefined)
    refuse(['cut'], 'a cut is an objective: give this or `objective`');
}

const NEEDS = [
  ['costs', 'budget'],
  ['budget', 'costs'],
  ['groups', 'perGroup'],
  ['perGroup', 'groups'],
] as const;

function checkLimits(options: Options): void {
  for (const [given, needed] of NEEDS) {
    if (options[given] !== undefined && options[needed] === undefined) {
      refuse([needed], `this is required beside ${option(given)}`);
    }
  }
  const { k, budget, perGroup, constraint, objective, cut } = options;
  // A cut, or an objective of the user's, may fall, and so may need no limit.
  if (!cut && (k ?? budget ?? perGroup ?? constraint ?? objective) === undefined) {
    refuse(['k'], 'say how many items to choose, or set a limit with `budget`, `perGroup` or `constraint`');
  }
}
