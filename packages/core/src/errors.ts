/** Whether each code is a fault in what was asked (`true`) or a failure of the run itself. */
const BAD_INPUT = {
  'invalid-input': true,
  'unknown-plugin': true,
  'unknown-option': true,
  'invalid-plugin': true,
  'size-mismatch': true,
  'not-submodular': true,
  'empty-set': true,
  'missing-capability': true,
  'too-large': true,
  'unreadable-file': true,
  'unknown-round': true,
  'invalid-snapshot': true,
  'non-finite': false,
  'no-convergence': false,
  'no-feasible-set': false,
  'plugin-failed': false,
  interrupted: false,
} as const;

/** The kind of a fault. It is stable across releases, so scripts may branch on it. */
export type ErrorCode = keyof typeof BAD_INPUT;

/** The keys and indices that lead to a value, such as `['objective', 'H', 0, 1]`. */
export type Path = readonly (string | number)[];

/** One fault, with the place and the plugin that it concerns. */
export interface Issue {
  readonly code: ErrorCode;
  readonly message: string;
  readonly path?: Path;
  readonly plugin?: string;
}

/** Escapes what a terminal would obey or reorder, since messages quote users' text. */
const printable = (text: string): string =>
  text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export function formatPath(path: Path): string {
  return printable(path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i === 0 ? key : `.${key}`)).join(''));
}

function formatIssue({ path = [], plugin, message }: Issue): string {
  const place = formatPath(path);
  if (plugin === undefined) return place ? `${place}: ${message}` : message;
  return place ? `${place} (${plugin}): ${message}` : `${plugin}: ${message}`;
}

const MOST_SHOWN = 20;

function formatIssues(issues: readonly Issue[]): string {
  if (issues.length === 1) return formatIssue(issues[0]);
  const lines = issues.slice(0, MOST_SHOWN).map((issue) => `  ${formatIssue(issue)}`);
  if (issues.length > MOST_SHOWN) lines.push(`  and ${issues.length - MOST_SHOWN} more`);
  return [`${issues.length} problems:`, ...lines].join('\n');
}

/** Every error that drsub raises. `code`, `path` and `plugin` are those of the first issue. */
export class DrsubError extends Error {
  override readonly name = 'DrsubError';
  readonly issues: readonly Issue[];
  readonly code: ErrorCode;
  readonly path: string;
  readonly plugin: string | undefined;
  /** True when the request was at fault, and false when a valid request failed. */
  readonly badInput: boolean;

  constructor(issues: Issue | readonly Issue[], options?: ErrorOptions) {
    const list = [issues].flat();
    super(formatIssues(list), options);
    this.issues = list;
    this.code = list[0].code;
    this.path = formatPath(list[0].path ?? []);
    this.plugin = list[0].plugin;
    this.badInput = BAD_INPUT[this.code];
  }
}

/** Whether an error is drsub's. It tests by name, so it also knows one from a plugin's own copy of this package. */
export function isDrsubError(error: unknown): error is DrsubError {
  return (
    typeof error === 'object' && error !== null && 'issues' in error && 'name' in error && error.name === 'DrsubError'
  );
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

/** The start of a set of items, for a message. */
export const describeSet = (items: readonly number[]): string =>
  `[${items.slice(0, 10).join(', ')}${items.length > 10 ? ', …' : ''}]`;

/** A short description of a value, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return printable(JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value));
  if (value === undefined) return 'nothing';
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) return String(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  return 'then' in value ? 'a promise' : 'an object';
}
