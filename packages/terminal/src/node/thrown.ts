/** A text property of anything that was thrown. */
function property(error: unknown, name: string): string | undefined {
  const value: unknown = typeof error === 'object' && error !== null ? Reflect.get(error, name) : undefined;
  return typeof value === 'string' ? value : undefined;
}

export const codeOf = (error: unknown): string | undefined => property(error, 'code');

export const nameOf = (error: unknown): string | undefined => property(error, 'name');

/** The first line of its message: Node adds a stack of importers to some. */
export const reasonOf = (error: unknown): string => (property(error, 'message') ?? String(error)).split('\n', 1)[0];

/** The file name and line at which it was thrown, or at which Node's own code was called. */
export const originOf = (error: unknown): string | undefined =>
  /^ +at (?!.*node:).*[/\\]([^/\\]+:\d+):\d+\)?$/m.exec(property(error, 'stack') ?? '')?.[1];
