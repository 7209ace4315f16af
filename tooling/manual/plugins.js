import { listPlugins } from 'drsub';
import { code, prose } from './markdown.js';
import { byKind, isFunction } from './options.js';

/** An option that this many plugins of a kind take in the very same form is described once for them all. */
const SHARED_FROM = 3;
const FILES = 'Shared file options';

const literal = (value) => code(JSON.stringify(value));

/** A limit of a million or more only guards the machine, and the error that refuses a value states it. */
const isStated = (limit) => limit !== undefined && Math.abs(limit) < 1e6;

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }) {
  return Object.entries({ '≥': minimum, '>': exclusiveMinimum, '≤': maximum, '<': exclusiveMaximum })
    .filter(([, limit]) => isStated(limit))
    .map(([sign, limit]) => ` ${sign} ${Number(limit.toPrecision(9))}`)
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

/** A plugin's options, each with the line that describes it. */
function optionsOf({ options: { properties = {}, required = [] } }) {
  return Object.entries(properties).map(([name, schema]) => {
    const ifAbsent = 'default' in schema ? `; default ${literal(schema.default)}` : '';
    const type = typeOf(schema) + (required.includes(name) ? '; **required**' : ifAbsent);
    return { name, line: `- ${code(name)} (${type}): ${prose(schema.description ?? '')}` };
  });
}

const names = (things) => things.map(({ name }) => code(name)).join(', ');
const linkTo = (heading) => `#${heading.toLowerCase().replaceAll(' ', '-')}`;

/** The shared options of a kind, by name. One name may have several forms. */
function sharedOptions(kind, plugins) {
  const forms = new Map();
  for (const plugin of plugins) {
    for (const option of optionsOf(plugin)) {
      forms.set(option.line, { ...option, takers: [...(forms.get(option.line)?.takers ?? []), plugin] });
    }
  }
  const readsFile = ({ options }) => options.properties?.file;
  return [...forms.values()]
    .filter(({ takers }) => takers.length >= SHARED_FROM)
    .map((form) => ({ ...form, heading: form.takers.every(readsFile) ? FILES : `Shared ${kind} options` }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

function entryOf(plugin, shared, headings) {
  const own = optionsOf(plugin).filter(({ line }) => !shared.some((form) => form.line === line));
  const borrowed = headings
    .map((heading) => [heading, shared.filter((form) => form.heading === heading && form.takers.includes(plugin))])
    .filter(([, forms]) => forms.length > 0)
    .map(([heading, forms]) => `- [${heading === FILES ? 'Files' : 'Shared'}](${linkTo(heading)}): ${names(forms)}`);
  const lines = [...own.map(({ line }) => line), ...borrowed];
  return [`### ${code(plugin.name)}`, prose(plugin.description), lines.join('\n')];
}

function sharedSection(heading, shared) {
  const lines = shared
    .filter((form) => form.heading === heading)
    .map(({ name, line, takers }, _, forms) =>
      forms.filter((form) => form.name === name).length > 1 ? line.replace(code(name), `$& in ${names(takers)}`) : line,
    );
  return [`### ${heading}`, lines.join('\n')];
}

/** Every built-in plugin with its options, by kind. */
export const pluginReference = () =>
  byKind(listPlugins())
    .flatMap(([kind, plugins]) => {
      const shared = sharedOptions(kind, plugins);
      const headings = [...new Set(shared.map(({ heading }) => heading))].sort().reverse();
      return [
        `## Kind ${code(kind)}`,
        ...plugins.flatMap((plugin) => entryOf(plugin, shared, headings)),
        ...headings.flatMap((heading) => sharedSection(heading, shared)),
      ];
    })
    .join('\n\n');
