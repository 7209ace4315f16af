import { DrsubError, type ErrorCode, type Path } from '@drsub/core';

export function refuse(code: ErrorCode, path: Path, message: string): never {
  throw new DrsubError({ code, plugin: 'polytope', path, message });
}

export function giveUp(job: string): never {
  const message = `${job} did not meet its optimality conditions; the rows may be too close to dependent`;
  throw new DrsubError({ code: 'no-convergence', plugin: 'polytope', message });
}
