import { DrsubError, isDrsubError, type Issue } from '@drsub/core';

/** The same error, with each issue told in the user's terms. */
export function retold(error: unknown, retell: (issue: Issue) => Issue): unknown {
  return isDrsubError(error) ? new DrsubError(error.issues.map(retell), { cause: error.cause }) : error;
}

/** Runs an action on one option's value, so that a fault names the option. */
export function within<Value>(option: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    throw retold(error, (issue) => ({ ...issue, path: [option, ...(issue.path ?? [])] }));
  }
}
