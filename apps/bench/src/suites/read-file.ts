import { readFile, stat } from 'node:fs/promises';
import { DrsubError, isDrsubError, parseOptions, type Issue, type Path } from 'drsub';
import { isRecord } from './digest.ts';
import { VERSION, suiteSchema, type Suite } from './schema.ts';

const MOST_BYTES = 64 * 2 ** 20;
/** Far above real use, and far below where the stack would overflow. */
const DEEPEST = 64;

const deeperThan = (depth: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth === 0 || Object.values(value).some((inner) => deeperThan(depth - 1, inner)));

const refusal = (message: string): DrsubError => new DrsubError({ code: 'invalid-input', message });

async function readDocument(file: string): Promise<Record<string, unknown>> {
  const found = await stat(file).catch(() => undefined);
  if (!found?.isFile()) {
    throw refusal('this is neither a built-in suite nor a file. "drsub-bench list" names the suites');
  }
  if (found.size > MOST_BYTES) throw refusal(`a suite file has at most ${MOST_BYTES / 2 ** 20} MiB`);
  let document: unknown;
  try {
    document = JSON.parse(new TextDecoder().decode(await readFile(file)));
  } catch (error) {
    throw refusal(`cannot be read as JSON: ${(error as Error).message.replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ')}`);
  }
  if (!isRecord(document)) throw refusal('a suite is an object with a "version", an "id", a "problem" and "methods"');
  if (typeof document.version === 'number' && document.version > VERSION) {
    throw refusal(
      `this suite has version ${document.version}, and this drsub-bench reads up to ${VERSION}: upgrade it`,
    );
  }
  if (deeperThan(DEEPEST, document)) throw refusal(`it is nested more than ${DEEPEST} deep`);
  return document;
}

function remove(holder: unknown, [key, ...rest]: Path): void {
  if (typeof holder !== 'object' || holder === null || !Object.hasOwn(holder, key)) return;
  if (rest.length === 0) Reflect.deleteProperty(holder, key);
  else remove(Reflect.get(holder, key), rest);
}

/** The document less its faulty fields, so that the plugins and options of the rest can be checked as well. */
function salvage(document: Record<string, unknown>, issues: readonly Issue[]): Suite | undefined {
  for (const { path = [] } of issues) remove(document, path.slice(0, path[0] === 'methods' ? 3 : 2));
  const { ratings, problem, methods, sweep, extends: base } = document;
  const labelled = Array.isArray(methods)
    ? Array.from(methods, (method: unknown, i) => ({ label: `#${i}`, algorithm: '', ...(isRecord(method) && method) }))
    : [];
  return suiteSchema.safeParse({
    version: VERSION,
    id: 'faulty',
    extends: base,
    ratings,
    problem,
    methods: labelled,
    sweep,
  }).data;
}

/** A suite file with the faults in its form. Where it has any, `suite` is only good for finding more. */
export async function readSuiteFile(file: string): Promise<{ suite?: Suite; issues: Issue[] }> {
  let document: Record<string, unknown> | undefined;
  try {
    document = await readDocument(file);
    return { suite: parseOptions(suiteSchema, document, 'suite'), issues: [] };
  } catch (error) {
    if (!isDrsubError(error)) throw error;
    const issues = error.issues.map((issue) => ({ ...issue, plugin: undefined }));
    return { suite: document && salvage(document, issues), issues };
  }
}
