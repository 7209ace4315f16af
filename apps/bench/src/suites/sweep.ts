import type { Issue, Path } from 'drsub';
import type { Swept } from '../model.ts';
import { isRecord } from './digest.ts';
import type { Sweep } from './schema.ts';

const MOST_VARIANTS = 200;

interface Variant<Value> {
  readonly value: Value;
  /** Empty where nothing is swept. */
  readonly at: readonly Swept[];
}

const shown = (option: unknown): string =>
  typeof option === 'string' && /^[\w./-]+$/.test(option) ? option : JSON.stringify(option);

/** A copy with one option set, or nothing if the path leads nowhere. A plugin's bare name gains the option. */
function withOption(holder: unknown, [key, ...rest]: string[], option: unknown): unknown {
  const inner = (old: unknown): unknown => (rest.length === 0 ? option : withOption(old, rest, option));
  if (Array.isArray(holder)) {
    const entry = /^\d+$/.test(key) && Number(key) < holder.length ? inner(holder[Number(key)]) : undefined;
    return entry === undefined ? undefined : holder.with(Number(key), entry);
  }
  const record = typeof holder === 'string' ? { type: holder } : holder;
  if (!isRecord(record)) return undefined;
  const entry = inner(Object.hasOwn(record, key) ? record[key] : undefined);
  return entry === undefined ? undefined : { ...record, [key]: entry };
}

/** One variant for each combination of a sweep's values. A path starts at one of the `roots`; faults join `issues`. */
export function variantsOf<Value>(
  value: Value,
  sweep: Sweep | undefined,
  { roots, path, issues }: { roots: readonly string[]; path: Path; issues: Issue[] },
): Variant<Value>[] {
  const axes = Object.entries(sweep ?? {});
  let variants: Variant<Value>[] = [{ value, at: [] }];
  const combinations = axes.reduce((product, [, options]) => product * options.length, 1);
  if (combinations > MOST_VARIANTS) {
    issues.push({
      code: 'too-large',
      path,
      message: `has ${combinations} combinations, and at most ${MOST_VARIANTS} are allowed`,
    });
    return variants;
  }
  const endings = axes.map(([dotted]) => dotted.slice(dotted.lastIndexOf('.') + 1));
  axes.forEach(([dotted, options], axis) => {
    const keys = dotted.split('.');
    const name = endings.filter((ending) => ending === endings[axis]).length > 1 ? dotted : endings[axis];
    const next = variants.flatMap((variant) =>
      options.map((option) => ({
        value: withOption(variant.value, keys, option) as Value | undefined,
        at: [
          ...variant.at,
          { path: dotted, name, value: typeof option === 'number' ? option : shown(option) },
        ] as readonly Swept[],
      })),
    );
    const fault = (message: string): void =>
      void issues.push({ code: 'invalid-input', path: [...path, dotted], message });
    if (!roots.includes(keys[0])) fault(`a path starts at one of: ${roots.join(', ')}`);
    else if (next.every((variant): variant is Variant<Value> => variant.value !== undefined)) variants = next;
    else fault('this leads nowhere: write out the part that holds the option');
  });
  return variants;
}
