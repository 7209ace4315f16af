import { DrsubError } from 'drsub';

/** Ends the command as bad input, blaming one flag. */
export function refuse(flag: string, message: string): never {
  throw new DrsubError({ code: 'invalid-input', path: [flag], message });
}
