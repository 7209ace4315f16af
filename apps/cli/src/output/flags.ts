// The library speaks of options. The command's user knows them as flags and files.
import { DrsubError, isDrsubError, type Issue } from 'drsub';
import { sourceName } from '../input/bytes.ts';
import { flagOf } from '../input/settings.ts';

/** How the command line gave the library's options. */
interface Origins {
  /** Every option that a flag can give. */
  readonly options: readonly string[];
  /** The option that holds the data, which has no flag. */
  readonly kind: string;
  /** The files that stand behind some options, such as `costs`. */
  readonly files: ReadonlyMap<string, string | undefined>;
  /** Whether `constraint` is our intersection of several flags. */
  readonly joined: boolean;
}

const flagFor = (option: string): string => (option === 'k' ? '-k' : flagOf(option));

/** The library writes an option as `name`. Users' own text stands in double quotes, and is left as it is. */
export const inFlags = (message: string, { options, kind, files }: Origins): string =>
  message.replace(/"(?:[^"\\]|\\.)*"|`(\w+)`/g, (text, option: string | undefined) => {
    if (option === undefined || !options.includes(option)) return text;
    if (option === kind) return 'the file';
    const file = files.get(option);
    return file === undefined ? flagFor(option) : sourceName(file);
  });

function issueInFlags(issue: Issue, origins: Origins): Issue {
  const { code, path = [], plugin } = issue;
  // What a plugin threw is the user's own text.
  const message = code === 'plugin-failed' ? issue.message : inFlags(issue.message, origins);
  const [option, ...rest] = path;
  if (typeof option !== 'string' || !origins.options.includes(option)) return { ...issue, message };
  const file = origins.files.get(option);
  if (file === undefined) {
    if (option !== 'constraint' || !origins.joined) return { ...issue, path: [flagFor(option), ...rest], message };
    const inner = rest[0] === 'constraints' ? rest.slice(2) : rest;
    return { code, path: [flagFor(option), ...inner], plugin: plugin === 'intersection' ? undefined : plugin, message };
  }
  if (option === origins.kind) return { code, plugin, message: `${sourceName(file)}: ${message}` };
  // A message about one item starts with its label, and one about the whole file with a verb.
  return {
    code,
    path: [flagFor(option)],
    message: message.startsWith('"') ? message : `${sourceName(file)} ${message}`,
  };
}

export function errorInFlags(error: unknown, origins: Origins): unknown {
  if (!isDrsubError(error)) return error;
  return new DrsubError(
    error.issues.map((issue) => issueInFlags(issue, origins)),
    { cause: error.cause },
  );
}
