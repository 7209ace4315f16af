import { count } from '@drsub/terminal';
import type { Build } from '../build.ts';
import type { Connection } from './connection.ts';
import { workerName, workersIn } from './names.ts';

/** Why nobody is taking this build's trials, or nothing if someone is. */
export async function explainAbsence({ client, address }: Connection, build: Build): Promise<string | undefined> {
  // Some hosted servers do not allow the question.
  const clients = await client.client('LIST').catch(() => '');
  const workers = workersIn(String(clients), client.options.db ?? 0);
  if (workers.some(({ name }) => name === workerName(build))) return undefined;

  const causes = new Set(
    workers.map(({ release }) => (release === build.release ? 'other plugins' : `drsub ${release}`)),
  );
  const refusals =
    workers.length > 0
      ? ` They are refused by ${count(workers.length, 'worker')} with ${[...causes].join(' or ')}.`
      : '';
  return (
    `No worker has come to ${address} for these trials.${refusals}` +
    ` Waiting for "drsub-bench worker --redis URL" with drsub ${build.release} and the same --plugin modules.`
  );
}
