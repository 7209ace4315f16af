import type { Data } from '@drsub/data';
import { dataSettings } from '@drsub/data/internal';
import { readDataFile } from '@drsub/data/node';
import type { SelectRequest } from '../commands/select.ts';
import type { Session } from '../thread/messages.ts';
import { advising, flagOf } from './settings.ts';

/** Reads the file of `select`, and says what was found in it, so that a misreading shows. */
export async function readSelectFile(request: SelectRequest, { note, warn, signal }: Session): Promise<Data> {
  const { file, cut, metric, json, as = cut ? 'graph' : metric && 'features' } = request;
  const settings = Object.fromEntries(Object.entries(request).filter(([flag]) => Object.hasOwn(dataSettings, flag)));
  const data = await advising(readDataFile(file, { ...settings, as, onWarning: warn, signal }), file, flagOf);
  if (data.guessed) note(`Guessed --as ${data.kind}. ${data.summary}`);
  else if (!json) note(data.summary);
  return data;
}
