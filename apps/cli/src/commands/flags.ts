import { wholeNumber } from '@drsub/terminal';
import { type Command, InvalidArgumentError } from 'commander';
import type { SideFile } from './side-files.ts';

export interface CommonFlags {
  readonly json?: boolean;
  readonly plugin?: readonly string[];
}

export interface RunFlags extends CommonFlags {
  readonly seed?: number;
  readonly effort?: number;
  readonly gap?: number;
  readonly timeLimit?: number;
  readonly threads?: number;
  readonly plot?: string;
  /** A file of titles, or `false` to look for none. */
  readonly names?: string | false;
  readonly namesEncoding?: string;
  readonly namesDelimiter?: string;
}

export interface RunRequest extends RunFlags, Readonly<Partial<Record<SideFile, string>>> {
  readonly file: string;
  readonly assignments?: string;
}

/** Hands a command's request to its job. */
export type Run<Request> = (request: Request) => Promise<void>;

const decimal = (text: string): number => (/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN);

function seconds(text: string): number {
  const value = decimal(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number of seconds above 0, such as 30 or 0.5.');
}

export function amount(text: string): number {
  const value = decimal(text);
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError('It must be a number of at least 0, such as 1500 or 2.5.');
}

const fraction = (text: string): number => (text.endsWith('%') ? decimal(text.slice(0, -1)) / 100 : decimal(text));

export function shareOfAll(text: string): number {
  const value = fraction(text);
  if (value > 0 && value <= 1) return value;
  throw new InvalidArgumentError(
    'It must be a share above 0 and at most 1, such as 0.95, or a percentage, such as 95%.',
  );
}

export function weight(text: string): number {
  const value = fraction(text);
  if (value <= 1) return value;
  throw new InvalidArgumentError('It must be a number from 0 to 1, such as 0.3.');
}

function share(text: string): number {
  const value = fraction(text);
  if (text.endsWith('%') ? Number.isFinite(value) : value < 1) return value;
  throw new InvalidArgumentError('It must be a share below 1, such as 0.01, or a percentage, such as 1%.');
}

function factor(text: string): number {
  const value = decimal(text);
  if (value <= 1e6) return value;
  throw new InvalidArgumentError('It must be a number from 0 to 1000000, such as 0.5 or 10.');
}

/** Gathers the values of a flag that may be repeated. */
export const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** The flags of every command that ends in a result. */
export function addRunFlags(command: Command): Command {
  return command
    .option('--names <file>', 'a file of item ids and their titles')
    .option('--no-names', 'do not look for titles beside the ratings')
    .option('--names-encoding <name>', 'the encoding of the titles, if it cannot be found')
    .option('--names-delimiter <text>', 'what separates ids from titles, if it cannot be found')
    .option('--seed <n>', 'the seed of every random choice', wholeNumber(0))
    .option('--effort <factor>', 'how much work to do: 0 is greedy alone, 1 the default, 10 ten times as much', factor)
    .option('--gap <share>', 'stop once the answer is proven this near the best, such as 0.01 or 1%', share)
    .option('--time-limit <seconds>', 'stop this long after the start, with the best so far', seconds)
    .option(
      '--threads <n>',
      'the most threads that compare rows of features; one for each core by default',
      wholeNumber(1, 64),
    )
    .option('--plot <file.svg>', 'draw the value and the bound against the iteration')
    .option('--json', 'print the result as one JSON document');
}
