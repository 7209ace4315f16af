import { needingOneOf } from '@drsub/objectives/internal';
import { resolve } from 'node:path';
import type { LoadContext, Plugin } from '@drsub/core';
import * as z from 'zod';

type Options = Record<string, unknown>;

export type WithFile<Base, Data extends string, Settings> =
  Base extends Plugin<'objective', infer Name, infer Schema>
    ? Plugin<'objective', Name, z.ZodType<unknown, Omit<z.input<Schema>, Data> & { file: string } & Settings>>
    : never;

interface FileOption<Settings extends z.ZodRawShape> {
  /** The options that the file stands in for. Without it, exactly one of them is given. */
  readonly data: readonly string[];
  /** What the file holds, for the option's description. */
  readonly holds: string;
  /** Options that say how to read the file. */
  readonly settings: Settings;
  /** Returns the options of the plugin, from the file and the `others` that were given. */
  read(
    path: string,
    settings: z.output<z.ZodObject<Settings>>,
    context: LoadContext,
    others: Options,
  ): Promise<Options>;
}

const quoted = (key: string): string => `"${key}"`;

/** The same plugin, taking `file` in place of its data. The plugin itself stays free of Node and of file formats. */
export function withFile<Settings extends z.ZodRawShape>(
  plugin: Plugin<'objective', string, z.ZodObject>,
  source: FileOption<Settings>,
): Plugin {
  const { data, holds, settings } = source;
  const own: z.ZodRawShape = plugin.options?.shape ?? {};
  const file = z
    .string()
    .min(1)
    .optional()
    .describe(`${holds}, in place of ${data.map(quoted).join(' or ')}. The path is relative to the problem file.`);
  const optional = Object.fromEntries(data.map((key) => [key, z.optional(own[key])]));
  const fields: z.ZodObject = z.strictObject({ ...own, ...optional, file, ...settings });
  const options = needingOneOf([...data, 'file'], fields).superRefine((given: Options, context) => {
    if (given.file !== undefined) return;
    for (const key of Object.keys(settings)) {
      if (given[key] !== undefined)
        context.addIssue({ code: 'custom', path: [key], message: 'this applies to "file" only' });
    }
  });

  const isAboutFile = (key: string): boolean => key === 'file' || Object.hasOwn(settings, key);
  const pick = (given: Options, wanted: (key: string) => boolean): Options =>
    Object.fromEntries(Object.entries(given).filter(([key, value]) => value !== undefined && wanted(key)));
  const extended: Plugin<'objective', string, z.ZodType<Options>> = {
    ...plugin,
    options,
    async load(given, context) {
      const { file, ...how } = pick(given, isAboutFile);
      const rest = pick(given, (key) => !isAboutFile(key));
      if (typeof file !== 'string') return rest;
      const path = file === '-' || context.directory === undefined ? file : resolve(context.directory, file);
      return source.read(path, how as z.output<z.ZodObject<Settings>>, context, rest);
    },
  };
  return extended;
}
