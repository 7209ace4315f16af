import { type Data, neighborhoods } from '@drsub/data';
import { dataSettings } from '@drsub/data/internal';
import { readDataFile } from '@drsub/data/node';
import type { Plugin, Problem } from 'drsub';
import type { SelectRequest } from '../commands/select.ts';
import { betweenFeatures, belowLargest, type Distances } from '../select/nearest.ts';
import type { Session } from '../thread/messages.ts';
import { advising, flagOf } from './settings.ts';

/** A data file as something to choose from. */
export interface Choice {
  readonly objective: Problem<Plugin>['objective'];
  readonly labels: readonly string[];
  /** What the value, or else the total distance, means to the file's owner. */
  readonly measure: string;
  readonly distances?: Distances;
}

function choiceOf(data: Data, { cut, metric }: SelectRequest): Choice {
  const { labels } = data;
  const choice = (type: string, options: object, measure: string): Choice => ({
    objective: { type, ...options, labels },
    labels,
    measure,
  });
  const summed = (utility: unknown, measure: string): Choice =>
    choice('facility-location', { utility, aggregate: 'sum' }, measure);
  switch (data.kind) {
    case 'ratings':
      return choice(
        'facility-location',
        { utility: data.utility },
        'the mean over users of their best rating among these',
      );
    case 'similarity':
      return summed(data.utility, "the sum of each row's largest similarity to one of these");
    case 'distances':
      return { ...summed(data.utility, 'from each row to the nearest of these'), distances: belowLargest(data) };
    case 'features': {
      const distance = metric === 'cosine' ? '1 − cosine' : 'squared Euclidean';
      const { features } = data;
      return {
        ...choice('facility-location', { features, metric }, `${distance}, from each row to the nearest of these`),
        distances: betweenFeatures(features, metric === 'cosine'),
      };
    }
    case 'sets':
      return choice('coverage', { sets: data.sets }, 'elements covered');
    case 'graph':
      return cut
        ? choice('graph-cut', { edges: data.edges }, 'the weight of the edges between these and the rest')
        : choice('coverage', { sets: neighborhoods(data.adjacency) }, 'nodes among or next to these');
  }
}

/** Reads the file of `select`, and says what was found in it, so that a misreading shows. */
export async function readChoice(request: SelectRequest, { note, warn, signal }: Session): Promise<Choice> {
  const { file, cut, metric, json, as = cut ? 'graph' : metric && 'features' } = request;
  const settings = Object.fromEntries(Object.entries(request).filter(([flag]) => Object.hasOwn(dataSettings, flag)));
  const data = await advising(readDataFile(file, { ...settings, as, onWarning: warn, signal }), file, flagOf);
  if (data.guessed) note(`Guessed --as ${data.kind}. ${data.summary}`);
  else if (!json) note(data.summary);
  return choiceOf(data, request);
}
