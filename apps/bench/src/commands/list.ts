import { columns, type Outcome, STATUS, toJson } from '@drsub/terminal';
import type { Group } from '../suites/group-names.ts';
import { listSuites } from '../suites/groups.ts';

export function list(group: Group, { json }: { readonly json?: boolean }): Outcome {
  const suites = listSuites(group);
  const rows = suites.map(({ id, description }) => [id, description] as const);
  return { status: STATUS.done, output: json ? toJson(suites) : columns(rows, '', Infinity).join('\n') };
}
