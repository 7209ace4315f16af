import { DrsubError, isDrsubError } from '@drsub/core';
import * as z from 'zod';
import type { Data, Reading } from './data.ts';
import { guessKind, namesEdgeColumns, unknownKind, type Guess } from './guess.ts';
import { withInput, type Input } from './input.ts';
import { KINDS, applies } from './kinds.ts';
import type { DataKind, DataOptions, DataSettings, ReaderSettings } from './options.ts';
import { dataSettings, nameOrNumber } from './settings.ts';
import { parseReadOptions, type Source } from './source.ts';
import { unindented } from './table/indent.ts';
import type { FileContent } from './text/content.ts';
import { flag } from './wording.ts';

const KIND_NAMES = Object.keys(KINDS) as DataKind[];

const kindSettings = {
  as: z.enum(KIND_NAMES).optional(),
  among: z
    .array(z.enum(KIND_NAMES))
    .min(1)
    .default([...KIND_NAMES]),
  places: z.boolean().optional(),
  shared: z.strictObject({ columns: z.array(nameOrNumber), idColumn: nameOrNumber.optional() }).optional(),
};

/** A setting that was given, and that other kinds have but this one lacks. */
function foreignSetting(kind: DataKind, settings: DataSettings): string | undefined {
  return Object.entries<unknown>({ ...settings }).find(
    ([key, value]) => value !== undefined && !applies(key, kind),
  )?.[0];
}

function checkSettings(kind: DataKind, settings: DataSettings, source: Source): void {
  const setting = foreignSetting(kind, settings);
  if (setting !== undefined) throw source.error(`is read as ${kind}, to which this does not apply`, { setting });
}

/** A fault may be no more than a wrong guess, so its message tells what the guess was. */
function withGuess(error: unknown, guess: Guess): unknown {
  if (!isDrsubError(error) || error.code === 'unreadable-file' || error.path === 'as') return error;
  const kind = guess === 'square' ? 'a square matrix' : guess;
  const ending = `; for another kind of data, set ${flag('as')} [guessed as ${kind}]`;
  return new DrsubError(error.issues.map((issue) => ({ ...issue, message: issue.message + ending })));
}

/** `possible` are those of the caller's kinds, `among`, that have every one of the settings. */
async function readGuessed(
  input: Input,
  settings: ReaderSettings,
  among: readonly DataKind[],
  possible: readonly DataKind[],
): Promise<Reading> {
  const { source } = input;
  const guess = possible.length === 1 ? possible[0] : guessKind(input, settings, possible);
  const kind = guess === 'square' ? 'distances' : guess;
  if (!among.includes(kind)) {
    throw unknownKind(source, among, `seems to hold ${kind === 'graph' ? 'a graph' : kind}, which is of no use here`);
  }
  checkSettings(kind, settings, source);
  const reader = guess === 'square' ? (await import('./dense/matrices.ts')).readEither : await KINDS[guess].load();
  const reading = await reader(input, settings, true).catch((error: unknown) => {
    throw withGuess(error, guess);
  });
  if (reading === undefined) throw unknownKind(source, possible, 'cannot tell what this square matrix holds');
  return reading;
}

/** Reads any kind of data in any format. The kind is `as`, or else is guessed where that is safe. */
export async function readData<Kind extends DataKind = DataKind>(
  content: FileContent,
  options: DataOptions<Kind> = {},
): Promise<Data<Kind>> {
  const [source, { as, among, ...settings }] = parseReadOptions({ ...dataSettings, ...kindSettings }, options);
  const kinds = as ? [as] : among;
  const possible = kinds.filter((kind) => foreignSetting(kind, settings) === undefined);
  if (possible.length === 0) checkSettings(kinds[0], settings, source);
  // The comments of a graph may start otherwise, which must be known before its kind can be.
  const likely =
    possible.length === 1 ? possible[0] : possible.find((kind) => kind === 'graph' && namesEdgeColumns(settings));
  const reading = await withInput(content, source, { ...settings, as: likely }, async (opened) => {
    const input = unindented(opened, settings.layout);
    if (kinds.length > 1) return readGuessed(input, settings, kinds, possible);
    const reader = await KINDS[kinds[0]].load();
    return reader(input, settings, false);
  });
  // A spread would compute the members that are lazy.
  return Object.assign(reading, { guessed: kinds.length > 1 }) as Data<Kind>;
}
