import { listPlugins } from 'drsub';
import { code, prose, table } from './markdown.js';
import { byKind, isFunction } from './options.js';

const literal = (value) => code(JSON.stringify(value));

/** zod gives every integer the limits of a double, which say nothing. */
const isStated = (limit) => limit !== undefined && Math.abs(limit) < Number.MAX_SAFE_INTEGER;
const shown = (number) => (number >= 1e6 && /^10+$/.test(number) ? number.toExponential().replace('+', '') : number);

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }) {
  return Object.entries({ '≥': minimum, '>': exclusiveMinimum, '≤': maximum, '<': exclusiveMaximum })
    .filter(([, limit]) => isStated(limit))
    .map(([sign, limit]) => ` ${sign} ${shown(Number(limit.toPrecision(9)))}`)
    .join(',');
}

function typeOf(schema, inList = false) {
  const { type, slot, anyOf, items, properties } = schema;
  if (slot) return slot;
  if (isFunction(schema)) return 'function';
  if ('const' in schema) return literal(schema.const);
  if (schema.enum) return schema.enum.map(code).join(', ');
  if (anyOf) {
    const choices = anyOf.map((choice) => typeOf(choice, inList)).join(' or ');
    return inList ? `(${choices})` : choices;
  }
  if (items) return `${typeOf(items, true)}[]`;
  if (properties) return code(`{ ${Object.keys(properties).join(', ')} }`);
  if (Array.isArray(type)) return typeOf({ anyOf: type.map((one) => ({ type: one })) }, inList);
  return inList ? type : type + rangeOf(schema);
}

function rowsOf({ options: { properties = {}, required = [] } }) {
  return Object.entries(properties).map(([name, schema]) => [
    code(name),
    typeOf(schema),
    required.includes(name) ? 'required' : 'default' in schema ? literal(schema.default) : '',
    prose(schema.description ?? ''),
  ]);
}

/** An option that an earlier plugin has in the very same form is named, and not described again. */
function entryOf(plugin, firstWith) {
  const own = [];
  const shared = new Map();
  for (const row of rowsOf(plugin)) {
    const key = row.join('\n');
    const earlier = firstWith.get(key);
    if (earlier) shared.set(earlier, [...(shared.get(earlier) ?? []), row[0]]);
    else own.push(row);
    firstWith.set(key, earlier ?? plugin.name);
  }
  const borrowed = [...shared].map(([name, options]) => `${options.join(', ')} as in [${code(name)}](#${name})`);
  return [
    `### ${code(plugin.name)}`,
    prose(plugin.description) + (borrowed.length > 0 ? ` Takes ${borrowed.join('; ')}.` : ''),
    ...(own.length > 0 ? [table(['Option', 'Type', 'Default', 'Meaning'], own)] : []),
  ];
}

/** Every built-in plugin with its options, by kind. */
export const pluginReference = () =>
  byKind(listPlugins())
    .flatMap(([kind, plugins]) => {
      const firstWith = new Map();
      return [`## Kind ${code(kind)}`, ...plugins.flatMap((plugin) => entryOf(plugin, firstWith))];
    })
    .join('\n\n');
