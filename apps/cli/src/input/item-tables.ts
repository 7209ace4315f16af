import type { ItemValues } from '@drsub/data';
import { readItemValuesFile } from '@drsub/data/node';
import type { SelectRequest } from '../commands/select.ts';
import { ITEM_FILE_SETTINGS, type ItemFile, itemFileKey } from '../commands/settings.ts';
import type { Session } from '../thread/messages.ts';
import { advising, flagOf } from './settings.ts';

/** The files of `--costs` and `--groups`, by item id. */
export interface ItemTables {
  readonly costs?: ReadonlyMap<string, number>;
  readonly groups?: ReadonlyMap<string, string>;
}

/** Reads the files of `--costs` and `--groups`, each by its own flags. */
export async function readItemTables(request: SelectRequest, { note, warn, signal }: Session): Promise<ItemTables> {
  async function read<Numeric extends boolean>(
    role: ItemFile,
    file: string,
    numeric: Numeric,
  ): Promise<ItemValues<Numeric>['values']> {
    const settings = Object.fromEntries(ITEM_FILE_SETTINGS.map((name) => [name, request[itemFileKey(role, name)]]));
    const flagFor = (name: string): string | undefined =>
      Object.hasOwn(settings, name) ? flagOf(`${role}-${name}`) : undefined;
    // The reader's warnings name the flags of the main file.
    const onWarning = (message: string): void => warn(message.replace(/(?<=set \w+ \(--)/, `${role}-`));
    const { values, summary } = await advising(
      readItemValuesFile(file, { ...settings, numeric, onWarning, signal }),
      file,
      flagFor,
    );
    if (!request.json) note(`--${role}: ${summary}`);
    return values;
  }
  const { costs, groups } = request;
  return {
    costs: costs === undefined ? undefined : await read('costs', costs, true),
    groups: groups === undefined ? undefined : await read('groups', groups, false),
  };
}
