import type { DataOptions, ItemValues } from '@drsub/data';
import { readItemValuesFile } from '@drsub/data/node';
import type { SelectRequest } from '../commands/select.ts';
import type { SideFile } from '../commands/side-files.ts';
import { isSameFile } from '../files/same-file.ts';
import type { Session } from '../thread/messages.ts';
import { readSideFile } from './side-files.ts';

/** The files of `--costs`, `--groups`, `--weights` and `--scores`, by id. */
export interface ItemTables {
  readonly costs?: ReadonlyMap<string, number>;
  readonly groups?: ReadonlyMap<string, string>;
  readonly weights?: ReadonlyMap<string, number>;
  readonly scores?: ReadonlyMap<string, number>;
}

/** The columns that those flags have taken from a file, however its path is spelled. */
type SharedIn = (file: string) => DataOptions['shared'];

export async function readItemTables(request: SelectRequest, session: Session): Promise<[ItemTables, SharedIn]> {
  const taken: (NonNullable<ItemValues['columns']> & { readonly file: string })[] = [];
  async function read<Numeric extends boolean>(
    role: SideFile,
    numeric: Numeric,
  ): Promise<ItemValues<Numeric>['values'] | undefined> {
    const reading = await readSideFile(role, request, session, (file, options) =>
      readItemValuesFile(file, { ...options, numeric, weights: role === 'weights' }),
    );
    if (reading?.columns) taken.push({ ...reading.columns, file: request[role] ?? '' });
    return reading?.values;
  }
  const sharedIn: SharedIn = (file) => {
    const own = taken.filter((columns) => isSameFile(columns.file, file));
    return own.length === 0 ? undefined : { columns: own.map(({ value }) => value), idColumn: own[0].item };
  };
  const [costs, groups] = [await read('costs', true), await read('groups', false)];
  return [{ costs, groups, weights: await read('weights', true), scores: await read('scores', true) }, sharedIn];
}
