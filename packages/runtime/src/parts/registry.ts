import { DrsubError, type Issue, type Kind, type Plugin, type Plugins } from '@drsub/core';
import { describeValue, isRecord, suggest } from '@drsub/core/internal';
import { Scope, token, type Token } from '../container.ts';
import { KINDS } from './kinds.ts';

/** The plugins that one runtime knows. Each run resolves from a child of its scope. */
export class Registry {
  readonly scope = new Scope();
  /** What users should hear of at each run. */
  readonly warnings: string[] = [];
  readonly #tokens = new Map<string, Map<string, Token<Plugin>>>();

  /** A user's plugin replaces a built-in of the same name, so that a new built-in never breaks their program. */
  constructor(builtIns: Plugins, plugins: Plugins) {
    for (const plugin of flatten(builtIns)) this.#register(plugin);
    const own = new Set(checked(flatten([plugins])));
    for (const plugin of own) {
      const replaced = this.find(plugin.kind, plugin.name);
      if (replaced === plugin) continue;
      const what = `the ${plugin.kind} "${plugin.name}"`;
      if (replaced && own.has(replaced))
        throw new DrsubError({ code: 'invalid-plugin', message: `two plugins define ${what}` });
      if (replaced) this.warnings.push(`A plugin replaces the built-in ${plugin.kind} "${plugin.name}".`);
      this.#register(plugin);
    }
  }

  find(kind: Kind, name: string): Plugin | undefined {
    const key = this.#tokens.get(kind)?.get(name);
    return key && this.scope.get(key);
  }

  /** The plugins of one kind or of all, in the order they came. */
  list(kind?: Kind): Plugin[] {
    const kinds = kind === undefined ? [...this.#tokens.values()] : [this.#tokens.get(kind)];
    return kinds.flatMap((names) => [...(names?.values() ?? [])].map((key) => this.scope.get(key)));
  }

  /** Why `find` found nothing, and what may have been meant. */
  explainMissing(kind: Kind, name: string): string {
    const unknown = `unknown ${kind} ${describeValue(name)}.`;
    const elsewhere = this.list().find((plugin) => plugin.name === name);
    if (elsewhere) return `${unknown} That name belongs under "${elsewhere.kind}".`;
    const names = this.list(kind).map((plugin) => plugin.name);
    const hint = suggest(name, names);
    const loading = hint.startsWith('Did') ? '' : ' A plugin of your own must be given in plugins (--plugin).';
    return `${unknown} ${hint}${loading}`;
  }

  #register(plugin: Plugin): void {
    const key = token<Plugin>(`${plugin.kind} ${plugin.name}`);
    const names = this.#tokens.get(plugin.kind) ?? new Map<string, Token<Plugin>>();
    this.#tokens.set(plugin.kind, names.set(plugin.name, key));
    this.scope.give(key, plugin);
  }
}

const flatten = (plugins: Plugins): Plugin[] => (plugins as unknown[]).flat(Infinity) as Plugin[];

function checked(plugins: readonly unknown[]): Plugin[] {
  const issues = plugins.flatMap((plugin, i) =>
    faultsOf(plugin).map((message): Issue => {
      const name = isRecord(plugin) && typeof plugin.name === 'string' && plugin.name ? plugin.name : undefined;
      return { code: 'invalid-plugin', path: ['plugins', i], plugin: name, message };
    }),
  );
  if (issues.length > 0) throw new DrsubError(issues);
  return plugins as Plugin[];
}

function faultsOf(plugin: unknown): string[] {
  if (!isRecord(plugin))
    return [`expected a plugin, { kind, name, description, create }, got ${describeValue(plugin)}`];
  const { kind, name, options, create } = plugin;
  const faults: string[] = [];
  if (typeof kind !== 'string') faults.push(`it needs a "kind", one of: ${KINDS.join(', ')}`);
  else if (!KINDS.includes(kind as Kind)) {
    // Any other kind is one that a package has added, unless it is a slip for one of ours.
    const hint = suggest(kind, KINDS);
    if (hint.startsWith('Did')) faults.push(`unknown kind ${describeValue(kind)}. ${hint}`);
  }
  if (typeof name !== 'string' || name === '') faults.push('it needs a "name"');
  if (typeof create !== 'function') faults.push('it needs a function "create"');
  if (
    options !== undefined &&
    !(isRecord(options) && isRecord(options.def) && typeof options.safeParse === 'function')
  ) {
    faults.push('"options" must be a zod 4 schema, such as z.object({ … })');
  }
  return faults;
}
