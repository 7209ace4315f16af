import { availableParallelism } from 'node:os';
import { DrsubError } from '@drsub/core';
import { count, type Outcome, printable, STATUS, toJson } from '@drsub/terminal';
import { type Backend, execute } from '../execution/execute.ts';
import { redisBackend } from '../execution/redis/backend.ts';
import { connect } from '../execution/redis/connection.ts';
import { reserveFolder } from '../execution/store/reserve.ts';
import { localBackend } from '../execution/threads/backend.ts';
import { createPool, type Pool } from '../execution/threads/pool.ts';
import type { Study } from '../model.ts';
import { commandLine } from './command-line.ts';
import { drawReport } from './report.ts';
import type { Session } from '../session.ts';

export interface RunFlags {
  readonly trials?: number;
  readonly ratings?: string;
  readonly reuseUsers?: boolean;
  readonly small?: boolean;
  readonly out: string;
  readonly workers?: number;
  readonly plugin?: readonly string[];
  readonly redis?: string;
  readonly json?: boolean;
}

/** The same for the same input, so it has no timings, nor the verdicts that rest on them. */
function finalValues({ suites, failures }: Study): string {
  const describe = ({ summary, wanted, trials }: Study['suites'][number]): object => ({
    id: summary.id,
    wanted,
    trials: trials.map(({ trial, methods }) => ({
      trial,
      methods: methods.map(({ label, curve }) => ({ label, final: curve.at(-1) })),
    })),
  });
  return toJson({ version: 1, suites: suites.map(describe), failures });
}

/** Connects at once, so that a wrong address is found before anything is planned or written. */
async function chooseBackend(redis: string | undefined, pool: Pool, session: Session): Promise<Backend> {
  if (redis === undefined) return localBackend(pool);
  return redisBackend(await connect(redis, session.signal), session);
}

async function runOn(
  backend: Backend,
  pool: Pool,
  names: string[],
  flags: RunFlags,
  session: Session,
): Promise<Outcome> {
  const { trials, ratings, reuseUsers = false, small = false, out, plugin = [] } = flags;
  const request = { names, trials, ratings, reuseUsers, small };
  const plan = await pool.plan(request);
  if ('status' in plan) return plan;

  const { suites, build } = plan;
  const origin = { command: commandLine(request, plugin), settings: { ...build, small, reuseUsers } };
  const jobs = await reserveFolder(out, suites, origin, session.warn);
  const total = suites.reduce((sum, suite) => sum + suite.jobs.length, 0);
  session.note(
    `${count(total, 'trial')} of ${count(suites.length, 'suite')}: ${total - jobs.length} saved, ${jobs.length} to run.`,
  );

  const { saved, failed } = await execute(jobs, build, backend, out, session);
  if (session.signal.aborted) {
    const kept = `${total - jobs.length + saved} of ${count(total, 'trial')} saved in ${printable(out)}`;
    return { status: STATUS.interrupted, message: `Interrupted with ${kept}. The same command resumes.` };
  }

  // Another run may have taken the folder since: the report must be of what this one was asked for.
  await reserveFolder(out, suites, origin, () => undefined);
  const { study, page } = await drawReport(out, session);
  const output = flags.json ? finalValues(study) : page;
  if (failed === 0) return { status: STATUS.done, output };
  return {
    status: STATUS.failed,
    output,
    message: `error: ${count(failed, 'trial')} failed; the same command tries again`,
  };
}

export async function run(names: string[], flags: RunFlags, session: Session): Promise<Outcome> {
  const { redis, workers, plugin = [] } = flags;
  const refuse = (message: string): DrsubError => new DrsubError({ code: 'invalid-input', message });
  if (flags.out === '') throw refuse('--out must name a folder');
  if (redis !== undefined && workers !== undefined) {
    throw refuse('with --redis the trials run elsewhere: give --workers to drsub-bench worker');
  }

  const pool = createPool(plugin, workers ?? availableParallelism(), session);
  try {
    const backend = await chooseBackend(redis, pool, session);
    return await runOn(backend, pool, names, flags, session);
  } finally {
    await pool.close();
  }
}
