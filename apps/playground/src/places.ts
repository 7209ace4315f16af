// The problems that have a map.
import { range, sum } from 'd3-array';
import { readData } from 'drsub/data';
import type { Task } from './choose.ts';
import { island } from './island.ts';
import type { Point, RequestFor, Session } from './messages.ts';
import { counted } from './numbers.ts';

/** A map of more would be slow to draw, and too crowded to read. */
const MOST_PLACES = 20_000;

export function depots({ k }: RequestFor<'depots'>): Task {
  const { coast, points, names, people } = island();
  return {
    scene: {
      summary: `Put ${counted(k, 'depot')} among the ${counted(points.length, 'village')} of a made-up island, so that its people are as near to one as they can be.`,
      measure: { name: 'Mean distance to a depot', unit: ' km', goal: 'least' },
      land: { points, weights: people, coast },
    },
    input: { features: points, weights: people, metric: 'l2', k },
    titles: names,
    scale: 1 / sum(people),
  };
}

export function masts({ k, radius }: RequestFor<'masts'>): Task {
  const { coast, points, names, people } = island();
  return {
    scene: {
      summary: `Put ${counted(k, 'mast')} among the ${counted(points.length, 'village')} of a made-up island, so that the most people live within ${radius} km of one.`,
      measure: { name: 'People in reach', unit: '', goal: 'most' },
      land: { points, weights: people, coast, radius },
    },
    input: { features: points, weights: people, metric: 'l2', radius, k },
    titles: names,
    scale: 1,
  };
}

export async function ownPlaces(
  { file, k, weightColumn }: RequestFor<'places'>,
  { signal, onWarning }: Session,
): Promise<Task> {
  const data = await readData(file, { as: 'features', places: true, weightColumn, name: file.name, signal, onWarning });
  const { features, featureNames, coordinates, labels, weights } = data;
  const { rows, columns, values } = features;
  if (columns !== 2) {
    const names = featureNames ? ` (${featureNames.slice(0, 5).join(', ')}${columns > 5 ? ', …' : ''})` : '';
    throw new Error(
      `${file.name} has ${counted(columns, 'column')} of numbers${names}, but a map needs two, besides any column of weights.`,
    );
  }
  if (rows > MOST_PLACES) {
    throw new Error(
      `${file.name} has ${counted(rows, 'place')}, but this page draws at most ${counted(MOST_PLACES, 'place')}. The command takes more.`,
    );
  }
  const [across, up] = coordinates ? [coordinates.longitude, coordinates.latitude] : [0, 1];
  const points = range(rows).map((row): Point => [values[2 * row + across], values[2 * row + up]]);
  const count = Math.min(k, rows);
  const onGlobe = coordinates !== undefined;
  return {
    scene: {
      summary: `${data.summary} Choose ${count}, so that all are as near to one as they can be, ${onGlobe ? 'over the globe' : 'in a straight line'}.`,
      measure: {
        name: `${weights ? 'Weighted mean' : 'Mean'} distance to a site`,
        unit: onGlobe ? ' km' : '',
        goal: 'least',
      },
      land: { points, weights, onGlobe },
    },
    input: { features: data, metric: onGlobe ? 'haversine' : 'l2', k: count },
    titles: labels,
    scale: 1 / (weights ? sum(weights) : rows),
  };
}
