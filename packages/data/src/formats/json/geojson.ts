// The points of GeoJSON (RFC 7946), and the `crs` of its first edition.
import { LIMITS, overLimit } from '../../limits.ts';
import type { Source } from '../../source.ts';
import { normalizeName } from '../../table/head.ts';
import { tableOfRows, type Table } from '../../table/table.ts';
import { quote } from '../../wording.ts';
import { withPlaces } from '../cells.ts';
import type { TextFile } from '../reader.ts';
import { isObject, isScalar, parseJson, type Json } from './parse.ts';

const memberOf = (value: Json | undefined, key: string): Json | undefined =>
  value !== undefined && isObject(value) ? value.get(key) : undefined;
const textOf = (value: Json | undefined): string => (typeof value === 'string' ? value : '');

/** An altitude is left out. GIS programs often save a point as a MultiPoint of one. */
function positionOf(feature: Json, line: number, source: Source): string[] {
  const geometry = memberOf(feature, 'coordinates') ? feature : memberOf(feature, 'geometry');
  const type = textOf(memberOf(geometry, 'type'));
  const given = memberOf(geometry, 'coordinates');
  const isSingle = type === 'MultiPoint' && Array.isArray(given) && given.length === 1;
  if (type === '') throw source.error('has no geometry', { line });
  if (type !== 'Point' && !isSingle) {
    throw source.error(`is a ${quote(type)}, and only points are read; save a point for each, such as its centroid`, {
      line,
    });
  }
  const position = isSingle ? given[0] : given;
  const cells = Array.isArray(position) ? position.slice(0, 2).map(textOf) : [];
  if (cells.length === 2 && cells.every((cell) => cell !== '' && Number.isFinite(Number(cell)))) return cells;
  throw source.error('expected two numbers as the coordinates of its point', { line });
}

/** WGS 84, and the other systems of EPSG that are in degrees: the block from 4120 to 4765, and those in wide use. */
function isGeographic(crs: Json): boolean {
  const properties = memberOf(crs, 'properties');
  const name = textOf(memberOf(properties, 'name') ?? memberOf(properties, 'code') ?? crs);
  const code = Number(/\d+$/.exec(name)?.[0]);
  if (name === '' && isObject(crs)) return false;
  const isProjected =
    (code >= 4390 && code <= 4462) || (code >= 4484 && code <= 4599 && code !== 4490) || code === 4647;
  const isListed = [4019, 4937, 4979, 6318, 6668, 6706, 7844].includes(code);
  return (
    name === '' || /CRS:?(?:84|83|27)h?$/i.test(name) || isListed || (code >= 4120 && code <= 4765 && !isProjected)
  );
}

/** A collection of features, or features in an array or one on each line. */
export async function open({ text }: TextFile, file: Source): Promise<Table> {
  const source = withPlaces(file, (feature) => `feature ${feature}`);
  const features: Json[] = [];
  const systems = new Set<boolean>();
  for await (const batch of parseJson(text, file)) {
    for (const { value } of batch) {
      systems.add(isGeographic(memberOf(value, 'crs') ?? ''));
      for (const feature of [memberOf(value, 'features') ?? value].flat()) features.push(feature);
    }
    if (features.length > LIMITS.ids) throw overLimit(LIMITS.ids, 'points', file);
  }
  if (features.length === 0) throw file.error('has no features');
  if (systems.size > 1) throw file.error('mixes degrees with projected coordinates');
  const inDegrees = systems.has(true);
  const axes = inDegrees ? ['longitude', 'latitude'] : ['x', 'y'];

  const names = new Set<string>();
  for (const feature of features) {
    const properties = memberOf(feature, 'properties') ?? '';
    for (const [name, value] of isObject(properties) ? properties : [])
      if (isScalar(value) && value !== '') names.add(name);
  }
  if (names.size * features.length > LIMITS.entries) throw overLimit(LIMITS.entries, 'properties', file);
  // The geometry says where a point is, whatever its properties say.
  const kept = [...names].filter((name) => !axes.includes(normalizeName(name)));
  const ids = features.map((feature) => textOf(memberOf(feature, 'id')));
  // GeoPandas writes its row numbers as ids, which would take the place of names.
  const hasIds = !names.has('id') && ids.some((id, i) => id !== '' && id !== String(i));
  const rows = features.map((feature, i) => {
    const line = i + 1;
    const position = positionOf(feature, line, source);
    if (inDegrees && (Math.abs(Number(position[0])) > 360 || Math.abs(Number(position[1])) > 90)) {
      const advice = 'GeoJSON has the longitude first, and projected coordinates need a "crs"';
      throw source.error(`${position.join(', ')} is no longitude and latitude; ${advice}`, { line });
    }
    const properties = memberOf(feature, 'properties');
    const cells = [...(hasIds ? [ids[i]] : []), ...kept.map((name) => textOf(memberOf(properties, name))), ...position];
    return { cells, line, isComment: false };
  });
  return tableOfRows(rows, source, {
    form: 'records',
    keys: [...(hasIds ? ['id'] : []), ...kept, ...axes],
    points: inDegrees ? {} : { metric: 'l2' },
  });
}
