import { unescape } from 'node:querystring';
import { inspect } from 'node:util';

/** A text property of anything that was thrown. */
function property(error: unknown, name: string): string | undefined {
  const value: unknown = typeof error === 'object' && error !== null ? Reflect.get(error, name) : undefined;
  return typeof value === 'string' ? value : undefined;
}

export const codeOf = (error: unknown): string | undefined => property(error, 'code');

export const nameOf = (error: unknown): string | undefined => property(error, 'name');

/** The first line of its message, since Node adds a stack of importers to some. Without a message, what it is. */
export function reasonOf(error: unknown): string {
  const message = (typeof error === 'string' ? error : property(error, 'message'))?.trim();
  return (message || codeOf(error) || nameOf(error) || inspect(error, { breakLength: Infinity })).split('\n', 1)[0];
}

/** The file name and line at which it was thrown, or at which Node's own code was called. */
export function originOf(error: unknown): string | undefined {
  const frame = /^ +at (?!.*node:).*[/\\]([^/\\]+:\d+):\d+\)?$/m.exec(property(error, 'stack') ?? '');
  // The stack names an ES module by its URL.
  return frame?.[0].includes('file://') ? unescape(frame[1]) : frame?.[1];
}
