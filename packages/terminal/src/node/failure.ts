import { DrsubError, isDrsubError } from '@drsub/core';
import { type Outcome, STATUS } from './outcome.ts';
import { printable } from './text.ts';
import { codeOf, originOf, reasonOf } from './thrown.ts';

export function describeFailure(error: unknown): Outcome {
  if (!isDrsubError(error)) return { status: STATUS.failed, message: `error: ${printable(reasonOf(error))}` };

  // Escaped piece by piece, so that the only line breaks left are those between the issues.
  const { message } = new DrsubError(
    error.issues.map(({ code, message, path, plugin }) => ({
      code,
      message: printable(message),
      path: path?.map((key) => (typeof key === 'string' ? printable(key) : key)),
      plugin: plugin && printable(plugin),
    })),
  );
  const place = error.code === 'plugin-failed' ? originOf(error.cause) : undefined;
  const status = error.badInput ? STATUS.badInput : STATUS.failed;
  return { status, message: `error: ${message}${place ? ` (thrown in ${printable(place)})` : ''}` };
}

/** Why a worker thread died. */
export const describeCrash = (error: unknown): string =>
  codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY'
    ? 'out of memory; NODE_OPTIONS=--max-old-space-size=MEGABYTES allows more'
    : reasonOf(error);
