import type { Group } from './group-names.ts';
import { paperSuites } from './paper/index.ts';
import type { Suite } from './schema.ts';
import { besideSuites } from './studies/beside.ts';
import { whySuites } from './studies/why.ts';

/** The built-in suites: the paper's 24, and two groups that are derived from them. */
export function builtInGroups(small = false): Record<Group, Suite[]> {
  const paper = [...paperSuites(small).values()];
  return { paper, why: whySuites(paper), beside: besideSuites(paper) };
}

export const listSuites = (group: Group = 'paper'): { id: string; description: string }[] =>
  builtInGroups()[group].map(({ id, description = id }) => ({ id, description }));
