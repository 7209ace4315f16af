import type { Kind, Plugin } from '@drsub/core';
import * as z from 'zod';

export interface PluginInfo {
  readonly kind: Kind;
  readonly name: string;
  readonly description: string;
  /** The JSON Schema of its options, as users write them. */
  readonly options: Record<string, unknown>;
}

export function describePlugin({ kind, name, description, options = z.strictObject({}) }: Plugin): PluginInfo {
  const { $schema, ...schema } = z.toJSONSchema(options, { io: 'input', unrepresentable: 'any' });
  return { kind, name, description: description || '', options: schema };
}
