import { once, readMatrix, refuse } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import type { Data } from '@drsub/data';
import { Space, cautionOf, checkRoom, describeMetric, nearestAmong, pairsWithin } from '@drsub/similarity';
import { within } from '../errors.ts';
import { denseOf } from '../matrices.ts';
import { placesOf, plainNumbersOf } from './columns.ts';
import type { Aim, Items, Reader, Settings, Vectors } from './items.ts';
import { aboutPlaces, leastTotal, type Places } from './places.ts';
import { servedOf, weightedTotal } from './served.ts';
import { featuresOf, rowsLike, stacked, type Table } from './vectors.ts';

function sitesOf(given: unknown): Table {
  const sites = featuresOf(given);
  if (sites.weights) refuse([], 'sites have no weights: those belong to the served rows');
  return sites;
}

function vectorsOf(rows: Table, sites: Table | undefined, settings: Settings): Vectors {
  const items = sites ?? rows;
  return {
    features: items.features,
    alike: (name, given) => rowsLike(items, name, given, settings.warn),
    followedBy(more, labels, asSites) {
      const all = { ...items, features: stacked(items.features, more), labels, weights: undefined };
      if (!asSites && !(sites ?? rows.weights ?? settings.weights))
        return itemsOf(all, undefined, { ...settings, labels });
      return itemsOf(sites ? rows : { ...rows, labels: settings.labels ?? rows.labels }, all, { ...settings, labels });
    },
  };
}

const fromTable = (rows: Table, settings: Settings): Items =>
  itemsOf(rows, settings.sites === undefined ? undefined : within('sites', () => sitesOf(settings.sites)), settings);

function itemsOf(rows: Table, sites: Table | undefined, settings: Settings): Items {
  const { radius, warn } = settings;
  const caution = cautionOf(settings.metric);
  if (caution) warn(caution);
  if (sites?.features.rows === 0) refuse(['sites'], 'has no items');
  checkRoom(rows.features, sites?.features.rows);
  const labels = (sites ?? rows).labels;
  const names = sites ? rows.labels : (settings.labels ?? labels);
  const served = servedOf({ count: rows.features.rows, noun: 'row', labels: names, weights: rows.weights }, settings);
  const given = once(() => placesOf(rows, sites, settings.metric, warn));
  const space = once(() => Space.of(given(), { labels: settings.labels ?? labels }).useThreads(settings.threads));
  const places: Places = {
    served,
    get unit() {
      return describeMetric(given().metric);
    },
    nearest: (chosen) => nearestAmong(space(), chosen),
    within(limit, most) {
      if (given().metric === 'sqeuclidean' && !settings.metric)
        warn(
          `\`radius\` ${radius} is a squared distance, since that is the default; for a plain one, set \`metric\` to l2`,
        );
      return pairsWithin(space(), limit, most);
    },
  };
  const median = (): Aim =>
    leastTotal(
      places,
      { type: 'facility-location', ...space().lend(given()), weights: served.weights },
      {
        whole: (objective) =>
          objective.value(indicator([0], objective.dimension)) + weightedTotal(served, places.nearest([0]).distances),
      },
    );
  return {
    count: (sites ?? rows).features.rows,
    labels,
    ...aboutPlaces(places, settings, median),
    // Only a metric says which columns are meant.
    offers: { features: () => (settings.metric || sites ? given().features : plainNumbersOf(rows, warn)) },
    extras: () =>
      sites ? { sites: given().sites, ...(given().metric !== 'sqeuclidean' && { metric: given().metric }) } : {},
    vectors: vectorsOf(rows, sites, settings),
  };
}

export const features: Reader<Data<'features'>> = {
  fromArrays: (input, settings) => fromTable({ features: denseOf(readMatrix(input)) }, settings),
  fromFile: fromTable,
};
