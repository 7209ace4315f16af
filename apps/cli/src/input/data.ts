import type { Data, DataOptions } from '@drsub/data';
import { dataSettings } from '@drsub/data/internal';
import { readDataFile } from '@drsub/data/node';
import type { SelectRequest } from '../commands/select.ts';
import type { SideFile } from '../commands/side-files.ts';
import type { Session } from '../thread/messages.ts';
import { type ItemTables, readItemTables } from './item-tables.ts';
import { advising, flagOf } from './settings.ts';
import { readSideFile } from './side-files.ts';

interface SelectFiles {
  readonly data: Data;
  readonly sites?: Data<'features'>;
  readonly query?: Data<'features'>;
  readonly avoid?: Data<'features'>;
  readonly tables: ItemTables;
}

/** What the other flags say of the kind of the file. */
function kindsOf({ as, cut, metric, sites, query, avoid, radius }: SelectRequest): Pick<DataOptions, 'as' | 'among'> {
  if (as) return { as };
  if (cut) return { as: 'graph' };
  if ((metric ?? sites ?? query ?? avoid) !== undefined) return { as: 'features' };
  return radius === undefined ? {} : { among: ['features', 'distances'] };
}

/** Reads the files of `select`, and says what was found in each, so that a misreading shows. */
export async function readSelectFiles(request: SelectRequest, session: Session): Promise<SelectFiles> {
  const { file, metric, json } = request;
  const { note, warn, signal } = session;
  const [tables, sharedIn] = await readItemTables(request, session);
  const places = (metric ?? 'haversine') === 'haversine';
  const readFeatures = (role: SideFile): Promise<Data<'features'> | undefined> =>
    readSideFile(role, request, session, (path, options) =>
      readDataFile(path, { ...options, as: 'features', places, shared: sharedIn(path), weightColumn: 'none' }),
    );
  const [sites, query, avoid] = [await readFeatures('sites'), await readFeatures('query'), await readFeatures('avoid')];
  const settings = Object.fromEntries(Object.entries(request).filter(([flag]) => Object.hasOwn(dataSettings, flag)));
  const options = { ...settings, ...kindsOf(request), places, shared: sharedIn(file), onWarning: warn, signal };
  const data = await advising(readDataFile(file, options), file, flagOf);
  if (data.guessed) note(`Guessed --as ${data.kind}. ${data.summary}`);
  else if (!json) note(data.summary);
  return { data, sites, query, avoid, tables };
}
