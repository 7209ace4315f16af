import { DrsubError, type ErrorCode } from '@drsub/core';
import { checkOptions, isRecord } from '@drsub/core/internal';
import * as z from 'zod';
import type { ReadOptions } from './options.ts';

export interface Place {
  readonly line?: number;
  /** From 0, as in a record. Messages count from 1. */
  readonly column?: number;
}

interface Fault extends Place {
  /** The setting that would settle it. */
  readonly setting?: string;
  readonly code?: ErrorCode;
}

/** What every layer knows of the input: how to speak of a place in it, and whether to go on. */
export interface Source {
  readonly signal: AbortSignal | undefined;
  /** The share of the input that has been read, if that is known. A refusal estimates the whole from it. */
  readonly shareRead?: () => number | undefined;
  /** How many empty columns come before the table. Messages and settings count them. */
  readonly indent?: number;
  warn(message: string, place?: Place): void;
  error(message: string, fault?: Fault): DrsubError;
}

export function createSource({ name = 'the input', onWarning, signal }: ReadOptions): Source {
  const locate = (message: string, { line, column }: Place): string =>
    `${name}${line === undefined ? '' : `, line ${line}`}${column === undefined ? '' : `, column ${column + 1}`}: ${message}`;
  return {
    signal,
    warn: (message, place = {}) => onWarning?.(locate(message, place)),
    error: (message, { setting, code = 'invalid-input', ...place } = {}) =>
      new DrsubError({ code, message: locate(message, place), ...(setting !== undefined && { path: [setting] }) }),
  };
}

const readOptions = {
  name: z.string().optional(),
  onWarning: z.custom((value) => typeof value === 'function', 'expected a function').optional(),
  signal: z.custom((value) => isRecord(value) && 'throwIfAborted' in value, 'expected an AbortSignal').optional(),
};

/** Checks a reader's options, and parts them into its source and the settings of `shape`. */
export function parseReadOptions<Shape extends z.ZodRawShape>(
  shape: Shape,
  options: ReadOptions,
): [Source, z.output<z.ZodObject<Shape>>] {
  const { value = {}, issues } = checkOptions(z.strictObject({ ...shape, ...readOptions }), options, {});
  if (issues.length > 0) throw new DrsubError(issues);
  const settings = Object.entries(value).filter(([key]) => Object.hasOwn(shape, key));
  return [createSource(options), Object.fromEntries(settings) as z.output<z.ZodObject<Shape>>];
}
