// A page for each entry point: its functions, then its other values, then its types.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listPlugins } from 'drsub';
import Slugger from 'github-slugger';
import { ReflectionKind } from 'typedoc';
import { API, source } from '../paths.js';
import { describe, signaturesOf } from './entry.js';
import { readApi } from './read.js';
import { isInferred } from './types.js';

const GROUPS = ['Functions', 'Values', 'Types'];

const fileOf = ({ name }) => `${name.split('/').at(-1)}.md`;
const link = (name, href) => `[\`${name}\`](${href})`;
const original = (reflection) => (reflection.isReference() ? reflection.getTargetReflectionDeep() : reflection);

/** A function that makes a built-in part has the part's options, which the plugin reference describes. */
function optionLinks() {
  const slugger = new Slugger();

  const anchors = listPlugins().map(({ kind, name }) => ({ kind, name, anchor: slugger.slug(name) }));
  return (reflection) => {
    const name = reflection.name.replace(/[A-Z]/g, '-$&').toLowerCase();
    const namesakes = anchors.filter((plugin) => plugin.name === name);
    const plugin = namesakes.find(({ kind }) => reflection.parent.name.includes(kind)) ?? namesakes[0];
    return plugin && `Its options are described under ${link(name, `../plugins.md#${plugin.anchor}`)}.`;
  };
}

/** What a module's page describes, in groups, and what it leaves to the page of another. */
function layoutOf(module, behind) {
  const hidden = new Set(behind.values());
  const groupOf = (reflection) => {
    if (reflection.kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias])) return 'Types';
    return signaturesOf(behind.get(reflection) ?? reflection) ? 'Functions' : 'Values';
  };
  const exported = module.children.map(original).filter((one) => !hidden.has(one) && !isInferred(one.type));
  const elsewhere = exported.filter((one) => one.parent !== module && groupOf(one) === 'Types');
  const groups = GROUPS.map((title) => ({
    title,
    entries: exported.filter((one) => groupOf(one) === title && !elsewhere.includes(one)).sort(byProminence),
  }));
  return { module, groups: groups.filter(({ entries }) => entries.length > 0), elsewhere };
}

const FIRST = ['select', 'solve', 'createLearner', 'simulate', 'SelectInput', 'SelectResult', 'Problem', 'Result'];
const rank = ({ name }) => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
const byProminence = (a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'en');

/** A link to each export. Its anchor depends on the headings before it, since `Ball` and `ball` would have the same. */
function linksOf(layouts, behind) {
  const links = new Map();
  for (const { module, groups } of layouts) {
    const slugger = new Slugger();
    slugger.slug(module.name);
    for (const { title, entries } of groups) {
      slugger.slug(title);
      for (const entry of entries) {
        const to = link(entry.name, `${fileOf(module)}#${slugger.slug(entry.name)}`);
        if (entry.parent === module) links.set(entry, to).set(behind.get(entry) ?? entry, to);
      }
    }
  }
  return links;
}

export async function writeApi() {
  const { modules, behind } = await readApi();
  const layouts = modules.map((module) => layoutOf(module, behind));
  const links = linksOf(layouts, behind);
  const optionsOf = optionLinks();

  async function section(entry) {
    const mentioned = new Set();
    const paragraphs = await describe(entry, behind.get(entry) ?? entry, mentioned);
    const others = [...new Set([...mentioned].map((one) => links.get(one)))].filter(
      (to) => to && to !== links.get(entry),
    );
    const takesOptions = signaturesOf(entry)?.[0].parameters?.[0]?.name === 'input';
    const notes = [takesOptions && optionsOf(entry), others.length > 0 && `See ${others.join(', ')}.`];
    return [`### ${entry.name}`, ...paragraphs, notes.filter(Boolean).join(' ')];
  }

  mkdirSync(join(source, API));
  for (const { module, groups, elsewhere } of layouts) {
    const page = [`# ${module.name}`, `\`\`\`js\nimport { … } from '${module.name}';\n\`\`\``];
    for (const { title, entries } of groups)
      page.push(`## ${title}`, ...(await Promise.all(entries.map(section))).flat());
    if (elsewhere.length > 0) page.push('## Also exported', elsewhere.map((one) => links.get(one)).join(', '));
    writeFileSync(join(source, API, fileOf(module)), `${page.filter(Boolean).join('\n\n')}\n`);
  }
  const index = modules.map((module) => `- ${link(module.name, `api/${fileOf(module)}`)}`);
  appendFileSync(join(source, `${API}.md`), `\n## Entry points\n\n${index.sort().join('\n')}\n`);
}
