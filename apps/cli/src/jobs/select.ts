import type { Outcome } from '@drsub/terminal';
import { listPlugins, type Plugin, select, type SelectInput } from 'drsub';
import type { SelectRequest } from '../commands/select.ts';
import { SIDE_FILE_NAMES } from '../commands/side-files.ts';
import { readSelectFiles } from '../input/data.ts';
import { findItems } from '../input/items.ts';
import { parseJson } from '../input/json.ts';
import { readPlugins } from '../input/plugins.ts';
import { refuse } from '../input/refuse.ts';
import { openTitles } from '../input/titles.ts';
import type { Geography } from '../map/scene.ts';
import { errorInFlags, inFlags } from '../output/flags.ts';
import type { Session } from '../thread/messages.ts';
import { runTask, type Task } from './run.ts';

/** The flags that are options of `select` as they stand. */
const PASSED_ON = [
  'k',
  'metric',
  'radius',
  'reach',
  'cut',
  'diversity',
  'budget',
  'perGroup',
  'effort',
  'gap',
  'seed',
] as const;

/** A part as a flag gives it: a plugin's name, or JSON with its options too. */
const partOf = (flag: string, text: string): unknown =>
  text.trimStart().startsWith('{') ? parseJson(text, flag) : text;

/** An objective or a constraint takes no part until it is named, unless it replaces a built-in. */
function warnOfUnused(plugins: readonly Plugin[], session: Session): void {
  const builtIns = listPlugins();
  for (const { kind, name } of plugins) {
    if (kind !== 'objective' && kind !== 'constraint') continue;
    if (builtIns.some((builtIn) => builtIn.kind === kind && builtIn.name === name)) continue;
    session.warn(`the ${kind} ${JSON.stringify(name)} is loaded but not used; to use it, name it in --${kind}`);
  }
}

async function prepare(request: SelectRequest, session: Session): Promise<Task> {
  const { file } = request;
  // The small things go first, so that a fault in one costs no waiting.
  const objective = request.objective === undefined ? undefined : partOf('--objective', request.objective);
  const constraints = request.constraint?.map((text) => partOf('--constraint', text)) ?? [];
  const plugins = request.plugin && (await readPlugins(request.plugin));
  if (plugins && objective === undefined && constraints.length === 0) warnOfUnused(plugins, session);
  const { data, tables, ...files } = await readSelectFiles(request, session);
  const { labels } = files.sites ?? data;
  const titles = (await openTitles(request, file, session))?.(labels);
  const input = {
    [data.kind]: data,
    ...Object.fromEntries(PASSED_ON.map((option) => [option, request[option]])),
    ...files,
    ...tables,
    objective,
    include: findItems('--include', request.include, labels, titles),
    exclude: findItems('--exclude', request.exclude, labels, titles),
    constraint: constraints.length > 1 ? { type: 'intersection', constraints } : constraints.at(0),
    assignments: (request.assignments ?? request.map) !== undefined,
  } as SelectInput<Plugin>;
  const origins = {
    options: Object.keys(input),
    kind: data.kind,
    files: new Map([[data.kind, file], ...SIDE_FILE_NAMES.map((name) => [name, request[name]] as const)]),
    joined: constraints.length > 1,
  };
  if (request.map !== undefined && data.kind !== 'features')
    refuse('--map', `a map needs features, such as coordinates, but the file was read as ${data.kind}`);
  const onWarning = (message: string): void => session.warn(inFlags(message, origins));
  return {
    run: (options) =>
      select(input, { ...options, plugins, onWarning }).catch((error: unknown) => {
        throw errorInFlags(error, origins);
      }),
    dataFile: file,
    titleSource: () => titles,
    tables,
    geography: request.map === undefined ? undefined : (input as Geography),
  };
}

export function selectJob(request: SelectRequest, user: Session): Promise<Outcome> {
  return runTask((session) => prepare(request, session), request, user);
}
