// The library speaks of options. The command's user knows them as flags and files.
import { DrsubError, isDrsubError, type Issue } from 'drsub';
import { sourceName } from '../input/bytes.ts';
import { flagOf } from '../input/settings.ts';

/** The files that stand behind some options, such as `costs`. */
export type Files = Readonly<Partial<Record<string, string>>>;

const flagFor = (option: string): string => (option === 'k' ? '-k' : flagOf(option));

/** The library writes an option as `name`. Users' own text stands in double quotes, and is left as it is. */
export const inFlags = (message: string, files: Files): string =>
  message.replace(/"(?:[^"\\]|\\.)*"|`(\w+)`/g, (text, option: string | undefined) => {
    if (option === undefined) return text;
    const file = files[option];
    return file === undefined ? flagFor(option) : sourceName(file);
  });

/** `kind` is the option that holds the data, which has no flag. */
export function errorInFlags(error: unknown, files: Files, kind: string): unknown {
  if (!isDrsubError(error)) return error;
  const retell = ({ path = [], ...issue }: Issue): Issue => {
    const [option, ...rest] = path;
    const message = inFlags(issue.message, files);
    if (typeof option !== 'string' || option === 'algorithm' || option === 'bounds' || option === 'rounding')
      return { ...issue, path, message };
    const file = files[option];
    if (file === undefined) return { ...issue, path: [flagFor(option), ...rest], message };
    if (option === kind) return { ...issue, message: `${sourceName(file)}: ${message}` };
    return { ...issue, path: [flagFor(option)], message: `${sourceName(file)} ${message}` };
  };
  return new DrsubError(error.issues.map(retell), { cause: error.cause });
}
