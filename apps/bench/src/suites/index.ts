import { randomUUID } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import { DrsubError, listPlugins, type Issue, type Plugins } from 'drsub';
import { withInstances } from '../plugins/index.ts';
import { expand, type PlainSuite } from './expand.ts';
import type { Group } from './group-names.ts';
import { builtInGroups } from './groups.ts';
import { planSuite, type PlannedSuite, type ReadySuite } from './jobs.ts';
import { openRatings, type RatingsSource, type Table } from './ratings.ts';
import { readSuiteFile } from './read-file.ts';
import { dryRun } from './dry-run.ts';
import { MOST_TRIALS, type Suite } from './schema.ts';

export type { PlannedSuite } from './jobs.ts';

interface StudyRequest extends RatingsSource {
  /** Built-in suites, groups of them, and files. With none, the paper's suites. */
  readonly names: readonly string[];
  readonly trials?: number;
  /** Shrinks the built-in suites, and so those that extend them. */
  readonly small?: boolean;
  readonly plugins: Plugins;
  /** A hash of the code that will run the trials: drsub's release and the plugins. */
  readonly buildDigest?: string;
}

/** The suites of one name, with the faults found in it so far. */
interface Entry {
  readonly name: string;
  readonly suites: readonly PlainSuite[];
  readonly issues: Issue[];
  /** Of a file. */
  readonly directory?: string;
}

/** Turns names into jobs. It throws one error with every fault that can be found without running a trial. */
export async function planStudy(request: StudyRequest): Promise<PlannedSuite[]> {
  const { trials, plugins } = request;
  if (trials !== undefined && !(Number.isInteger(trials) && trials >= 1 && trials <= MOST_TRIALS)) {
    const message = `expected a whole number from 1 to ${MOST_TRIALS}, got ${trials}`;
    throw new DrsubError({ code: 'invalid-input', path: ['trials'], message });
  }
  // A malformed plugin is refused here, once, and not as a fault of each suite.
  listPlugins({ plugins });
  const entries = await entriesOf(request.names, builtInGroups(request.small));
  const tables = await tablesOf(entries, request);

  const ready: ReadySuite[] = [];
  const warnings = new Set<string>();
  for (const { name, suites, issues, directory } of entries) {
    for (const suite of suites) {
      const table = tables.get(suite);
      ready.push({ suite, table, directory });
      // Only a file or a plugin can bring a fault to a built-in suite.
      if (directory === undefined && plugins.length === 0) continue;
      const onWarning = (message: string): void => void warnings.add(`${name}: ${message}`);
      const options = { plugins: withInstances(plugins, table?.stars), directory, onWarning };
      const setup = { problem: suite.problem, seed: suite.seed ?? 0, options };
      issues.push(...(await dryRun(setup, suite.methods)));
    }
  }
  const issues = entries.flatMap(faultsOf);
  if (issues.length > 0) throw new DrsubError(issues);
  for (const warning of warnings) request.warn?.(warning);
  const settings = { ...request, runId: randomUUID() };
  return Promise.all(ready.map((suite) => planSuite(suite, settings)));
}

async function entriesOf(names: readonly string[], groups: Record<Group, Suite[]>): Promise<Entry[]> {
  const builtIns = new Map(Object.values(groups).flatMap((suites) => suites.map((suite) => [suite.id, suite])));
  const members = new Map(Object.entries(groups).map(([group, suites]) => [group, suites.map(({ id }) => id)]));
  const wanted = new Set((names.length > 0 ? names : ['paper']).flatMap((name) => members.get(name) ?? name));
  // A file may have the id of a derived suite, unless both are to run.
  const taken = new Set([...groups.paper.map(({ id }) => id), ...[...wanted].filter((name) => builtIns.has(name))]);
  const entries: Entry[] = [];
  for (const name of wanted) {
    const builtIn = builtIns.get(name);
    const { suite, issues } = builtIn ? { suite: builtIn, issues: [] } : await readSuiteFile(name);
    const ownsId = !builtIn && issues.length === 0;
    const suites = suite ? expand(suite, builtIns, issues) : [];
    for (const { id } of ownsId ? suites : []) {
      const message = `another suite is called "${id}"`;
      if (taken.has(id)) issues.push({ code: 'invalid-input', path: ['id'], message });
      taken.add(id);
    }
    entries.push({ name, suites, issues, directory: builtIn ? undefined : dirname(resolve(name)) });
  }
  return entries;
}

async function tablesOf(entries: readonly Entry[], source: RatingsSource): Promise<Map<PlainSuite, Table>> {
  const needs = entries
    .flatMap(({ suites }) => suites)
    .flatMap((suite) => (suite.ratings ? [{ suite, size: suite.ratings }] : []));
  if (needs.length === 0) {
    if (source.ratings !== undefined) source.warn?.('None of these suites uses ratings, so the file is not read.');
    return new Map();
  }
  const cut = await openRatings(source);
  const bySize = new Map<string, Table>();
  // Largest first, so that a file that is too small is told what the whole study needs.
  needs.sort((a, b) => b.size.users - a.size.users);
  return new Map(
    needs.map(({ suite, size }) => {
      const key = `${size.users} ${size.movies}`;
      const table = bySize.get(key) ?? cut(size);
      bySize.set(key, table);
      return [suite, table];
    }),
  );
}

/** The first fault at each place, with the name of its file. Every method meets a fault of the problem anew. */
function faultsOf({ name, issues }: Entry): Issue[] {
  const byPlace = new Map<string, Issue>();
  for (const issue of issues) {
    const place = JSON.stringify(issue.path);
    if (!byPlace.has(place)) byPlace.set(place, issue);
  }
  return [...byPlace.values()].map(({ path = [], ...issue }) => ({
    ...issue,
    path: [[name, ...path.slice(0, 1)].join(': '), ...path.slice(1)],
  }));
}
