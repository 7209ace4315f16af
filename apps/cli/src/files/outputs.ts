import { reasonOf } from '@drsub/terminal';
import { refuse } from '../input/refuse.ts';
import { openDestination, protectInputs, targetOf } from './destination.ts';

/** The flags that name a file to write, each with the ending of that file. */
const ENDINGS = { output: '.csv', assignments: '.csv', plot: '.svg', map: '.svg' };

type Output = keyof typeof ENDINGS;

/** What makes the text of each file. It is called only for a file that is wanted, and so may load a library then. */
type Contents = Readonly<Partial<Record<Output, () => Promise<string>>>>;

interface Outputs {
  /** Refuses to go on if an output is one of these files. */
  protect(inputs: readonly string[]): void;
  /** Returns the failures, which must not cost the user the printed result. */
  save(contents: Contents): Promise<string[]>;
}

export async function openOutputs(paths: Readonly<Partial<Record<Output, string>>>): Promise<Outputs> {
  const files: { name: Output; path: string; write: (text: string) => Promise<void> }[] = [];
  for (const name of Object.keys(ENDINGS) as Output[]) {
    const path = paths[name];
    if (path === undefined) continue;
    const write = await openDestination(`--${name}`, path, ENDINGS[name]);
    const twin = files.find((file) => targetOf(file.path) === targetOf(path));
    if (twin) refuse(`--${name}`, `${path} is the file of --${twin.name} too: give each its own`);
    files.push({ name, path, write });
  }
  return {
    protect(inputs) {
      for (const { name, path } of files) protectInputs(`--${name}`, path, inputs);
    },
    async save(contents) {
      const failures: string[] = [];
      for (const { name, write } of files) {
        try {
          const text = await contents[name]?.();
          if (text !== undefined) await write(text);
        } catch (error) {
          failures.push(`--${name}: ${reasonOf(error)}`);
        }
      }
      return failures;
    },
  };
}
