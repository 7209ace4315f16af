import type { ReadOptions } from '@drsub/data';
import type { SelectRequest } from '../commands/select.ts';
import { type SideFile, settingsOf } from '../commands/side-files.ts';
import type { Session } from '../thread/messages.ts';
import { advising, flagOf } from './settings.ts';

/** Reads the file of a flag such as `--costs`, if it is given, by its own flags. */
export async function readSideFile<Reading extends { readonly summary: string }>(
  role: SideFile,
  request: SelectRequest,
  { note, warn, signal }: Session,
  read: (file: string, options: ReadOptions) => Promise<Reading>,
): Promise<Reading | undefined> {
  const file = request[role];
  if (file === undefined) return undefined;
  const settings = settingsOf(role, request);
  const flagFor = (name: string): string | undefined =>
    Object.hasOwn(settings, name) ? flagOf(`${role}-${name}`) : undefined;
  // The reader's warnings name the flags of the main file.
  const onWarning = (message: string): void =>
    warn(
      message.replace(/"(?:[^"\\]|\\.)*"|(\w+) \(--[a-z-]+\)/g, (text, name: string | undefined) => {
        const flag = name && flagFor(name);
        return flag ? `${name} (${flag})` : text;
      }),
    );
  const reading = await advising(read(file, { ...settings, onWarning, signal }), file, flagFor);
  if (!request.json) note(`--${role}: ${reading.summary}`);
  return reading;
}
