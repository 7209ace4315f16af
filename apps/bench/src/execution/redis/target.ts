import { isIPv6 } from 'node:net';
import { DrsubError } from '@drsub/core';
import type { RedisOptions } from 'ioredis';

interface Target {
  /** The host and the port, which are all of the URL that may be printed. */
  readonly address: string;
  readonly options: RedisOptions;
  /** Whether the user or the password was percent-encoded, which its writer may not have meant. */
  readonly decoded: boolean;
}

const FORM = 'redis://HOST[:PORT][/DB], or rediss:// for TLS, with any USER:PASSWORD@ percent-encoded before the host';

const refuse = (message: string): DrsubError =>
  new DrsubError({ code: 'invalid-input', message: `--redis ${message}` });

/** Text that is not valid percent-encoding was never encoded, and stands for itself. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The only reading of the URL. ioredis has its own, by which `Rediss://` and `rediss://…?tls=` go without TLS. */
export function readTarget(text: string): Target {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // An unescaped / ? or # in a password ends the host early, and part of the password would be taken for the port.
  if (
    !url?.hostname ||
    !/^rediss?:$/.test(url.protocol) ||
    !/^\/?\d*$/.test(url.pathname) ||
    url.hash ||
    url.search.includes('@')
  ) {
    throw refuse(`must be ${FORM}`);
  }

  // The query holds options of ioredis, which takes them as text, apart from `family`.
  const query = Object.fromEntries(url.searchParams);
  const options: RedisOptions = { ...query, host: url.hostname };
  if (query.family) options.family = Number(query.family);
  if (isIPv6(url.hostname.slice(1, -1))) options.host = url.hostname.slice(1, -1);
  if (url.port) options.port = Number(url.port);
  if (url.pathname.length > 1) options.db = Number(url.pathname.slice(1));
  if (url.protocol === 'rediss:') options.tls ||= {};
  if (
    !options.tls &&
    Object.entries(query).some(([key, value]) => /^(?:ssl|tls)/i.test(key) && !/^false$/i.test(value))
  ) {
    throw refuse('asks for TLS in a way that would be ignored: begin it with rediss://');
  }

  // From the text, since `URL` adds escapes of its own, which could not be told from the user's.
  const [, username = '', password = ''] = /^[^/]*\/\/([^:/?#]*)(?::([^/?#]*))?@/.exec(text) ?? [];
  if (username || password) Object.assign(options, { username: decode(username), password: decode(password) });
  const decoded = [username, password].some((part) => decode(part) !== part);
  return { address: `${url.hostname}:${options.port ?? 6379}`, options, decoded };
}
