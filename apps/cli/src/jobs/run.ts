import { basename } from 'node:path';
import { type Outcome, printable, STATUS, toJson } from '@drsub/terminal';
import type { Progress, SolveOptions } from 'drsub';
import type { RunRequest } from '../commands/flags.ts';
import type { Cell } from '../files/csv.ts';
import { openOutputs } from '../files/outputs.ts';
import { sourceName } from '../input/bytes.ts';
import { openTitles, titlesFile, type Titles, type TitleSource } from '../input/titles.ts';
import type { Geography } from '../map/scene.ts';
import { describeResult } from '../output/result.ts';
import type { Report } from '../output/selection.ts';
import type { ItemTables } from '../input/item-tables.ts';
import { assignmentsOf, tableOf } from '../output/table.ts';
import { History } from '../plot/history.ts';
import { namedInputs, type Session } from '../thread/messages.ts';

/** Milliseconds between redrawings of the progress bar. */
const PROGRESS_INTERVAL = 100;

export interface Task {
  /** The call of the library. */
  readonly run: (options: Omit<SolveOptions, 'plugins'>) => Promise<Report>;
  /** The file that the items come from, beside which their titles may lie. */
  readonly dataFile?: string;
  /** The titles, if the task needed them and so has read them. */
  readonly titleSource?: TitleSource;
  readonly tables?: ItemTables;
  /** Present if a map is wanted. */
  readonly geography?: Geography;
}

function withTitles(result: Report, titles: Titles | undefined): object {
  const { selection } = result;
  if (!selection || !titles) return result;
  return { ...result, selection: { ...selection, titles: selection.items.map((item) => titles.get(item) ?? null) } };
}

/** A map needs the assignments too, but only their own flag puts them in the result. */
function asAsked(report: Report, { assignments: file }: RunRequest): Report {
  if (!report.selection || file !== undefined) return report;
  const { assignments, assignmentDistances, rowLabels, ...selection } = report.selection;
  return { ...report, selection };
}

const csvOf = async (rows: Iterable<readonly Cell[]>): Promise<string> => (await import('../files/csv.ts')).toCsv(rows);

/** A plot needs every step, and the bar only a few each second. */
function watching(
  show: Session['progress'],
  history: History | undefined,
): { onProgress: (progress: Progress) => void; progressInterval: number } {
  if (!history) return { onProgress: show, progressInterval: PROGRESS_INTERVAL };
  let shown = -Infinity;
  return {
    progressInterval: 0,
    onProgress(progress) {
      history.record(progress);
      if (performance.now() - shown < PROGRESS_INTERVAL) return;
      shown = performance.now();
      show(progress);
    },
  };
}

/** What `solve` and `select` share: everything from a problem to the text of its result. */
export async function runTask(
  prepare: (session: Session) => Promise<Task>,
  request: RunRequest,
  user: Session,
): Promise<Outcome> {
  // A script that reads only the JSON must also learn of the warnings from before the run.
  const warnings: string[] = [];
  const session: Session = {
    ...user,
    warn(message) {
      warnings.push(message);
      user.warn(message);
    },
  };
  const outputs = await openOutputs(request);
  outputs.protect(namedInputs(request));
  const task = await prepare(session);
  const { dataFile, tables = {}, geography } = task;
  outputs.protect([dataFile, titlesFile(request, dataFile)].filter((file) => file !== undefined));
  const titleSource = task.titleSource ?? (await openTitles(request, dataFile, session));

  const { timeLimit, threads } = request;
  const history = request.plot === undefined ? undefined : new History();
  const report = await task.run({
    timeLimit: timeLimit && Math.max(0, timeLimit - process.uptime()),
    threads,
    signal: session.signal,
    onWarning: session.warn,
    ...watching(session.progress, history),
  });

  const titles = titleSource?.(report.items);
  const output = request.json
    ? toJson(withTitles({ ...asAsked(report, request), warnings }, titles))
    : describeResult(report, titles);
  const title = basename(sourceName(request.file));
  const { selection } = report;
  const nameOf = (item: number): string => titles?.get(report.items[item]) ?? report.items[item];
  const failures = await outputs.save({
    output: selection && (() => csvOf(tableOf(selection, titles, tables))),
    assignments: selection && (() => csvOf(assignmentsOf(selection, report.items, titles))),
    plot: history && (async () => (await import('../plot/draw.ts')).drawRun(title, history.moments(), report)),
    map:
      geography &&
      selection &&
      (async () => (await import('../map/draw.ts')).drawMap(title, geography, selection, nameOf)),
  });
  if (failures.length > 0) {
    return { status: STATUS.failed, output, message: failures.map((text) => `error: ${printable(text)}`).join('\n') };
  }
  return report.status === 'aborted'
    ? { status: STATUS.interrupted, output, message: 'Interrupted: this is the best so far.' }
    : { status: STATUS.done, output };
}
