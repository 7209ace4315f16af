// The types that let an editor complete a description and check its options. They have no part at run time.
import type * as z from 'zod';
import type { Description, Kind, Parts } from './contracts/parts.ts';
import type { Plugin } from './plugin.ts';

/** A plugin, or lists of them as plugin packages export them. */
export type Plugins = readonly (Plugin | Plugins)[];

/** The union of the plugins in a list, however it is nested. */
export type PluginsIn<List> = List extends Plugin
  ? List
  : Plugins extends List
    ? Plugin
    : List extends readonly (infer Entry)[]
      ? PluginsIn<Entry>
      : never;

/**
 * A part as users write it, given the plugins that are known: a name, a name with that plugin's options, or a ready-made
 * object. If the name of some plugin is not known to the compiler, any description passes, and the run checks it.
 */
export type Written<K extends Kind, Known extends Plugin> = string extends Known['name']
  ? Description<K>
  : Forms<Extract<Known, { readonly kind: K }>, Known> | (Parts[K] & { readonly type?: undefined });

type Forms<One, Known extends Plugin> =
  One extends Plugin<Kind, infer Name, infer Schema> ? FormsOf<Name, OptionsOf<z.input<Schema>>, Known> : never;

/** A plugin that takes no options has a schema with no key of its own. */
type OptionsOf<Input> = Input extends Record<string, never> ? (string extends keyof Input ? unknown : Input) : Input;

type FormsOf<Name, Options, Known extends Plugin> =
  | (Partial<Options> extends Options ? Name : never)
  | ({ readonly type: Name } & { readonly [Key in keyof Options]: Option<Options[Key], Known> });

/** An option that holds a further part is checked as one, and a list may be read-only. */
type Option<Value, Known extends Plugin> = [SlotOf<Value>] extends [never]
  ? Value extends (infer Entry)[]
    ? Entry[] extends Value
      ? readonly Option<Entry, Known>[]
      : Readonly<Value>
    : Value
  : Written<SlotOf<Value>, Known> | Extract<Value, number | boolean | undefined>;

type SlotOf<Value> = unknown extends Value ? never : { [K in Kind]: Description<K> extends Value ? K : never }[Kind];

/** A plugin's options as its plain factory takes them. With no registry to look names up in, each slot holds a part. */
export type ReadyMade<Options> = { [Key in keyof Options]: Made<Options[Key]> };

type Made<Value> = [SlotOf<Value>] extends [never]
  ? Value extends (infer Entry)[]
    ? [SlotOf<Entry>] extends [never]
      ? Value
      : readonly Made<Entry>[]
    : Value
  : Parts[SlotOf<Value>] | Extract<Value, number | boolean | undefined>;
