import type { Reading } from '../data.ts';
import { isStored, type Input } from '../input.ts';
import { badEntry, readDense, type Stored } from '../matrix/stored.ts';
import type { ReaderSettings } from '../options.ts';
import { numbersOf } from '../table/columns.ts';
import { Ids, numbered } from '../table/ids.ts';
import { isLastMargin, isMargin, warnOfMargin } from '../table/margins.ts';
import { isGap } from '../table/numbers.ts';
import { numberAt, type TableHead, type Table, type VisitRow } from '../table/table.ts';
import { spreadVectors } from '../table/vectors-in-cells.ts';
import { weightReader } from '../table/weights.ts';
import { counted, flag, quote, quoteSome } from '../wording.ts';
import { chooseColumns, findFeatureHead, type FeatureColumns } from './feature-columns.ts';
import type { LabelledMatrix } from './labelled-matrix.ts';
import { GrowingMatrix } from './size.ts';
import { warnOfSuspectFeatures } from './suspect-features.ts';

type Features = LabelledMatrix & FeatureColumns & { readonly head: TableHead; readonly weights?: Float64Array };

const isGapAt = (column: number, cells: readonly string[], numbers?: ArrayLike<number>): boolean =>
  Number.isNaN(numbers?.[column] ?? NaN) && isGap(cells[column]);

async function fromTable(table: Table, settings: ReaderSettings): Promise<Features> {
  const { source } = table;
  const head = findFeatureHead(table, settings);
  const isPlanar = table.structure?.points?.metric !== undefined;
  const chosen = chooseColumns(head, source, settings, isPlanar);
  const { weight, used, empty, coordinates } = chosen;
  const number = numbersOf(table, head, used, settings.decimal);
  const weightOf = weightReader(table, head, weight, settings);
  const ids = new Ids(source, 'item');
  const columns = used.length;
  const growing = new GrowingMatrix(columns, source);
  const weights: number[] = [];
  let { id } = chosen;
  // Towns share names, and the names were not asked for.
  const mayNumber = coordinates !== undefined && settings.idColumn === undefined;
  function addId(cell: string, line: number): void {
    if (!mayNumber) {
      ids.addNew(cell, line, id, settings.idColumn === undefined ? 'dropColumns' : 'idColumn');
      return;
    }
    if (cell !== '' && ids.number(cell, line, id) === growing.rows) return;
    const fault = cell === '' ? 'this id is empty' : `${quote(cell)} is repeated`;
    source.warn(`${fault}, so the rows are numbered from 0; for other ids, set ${flag('idColumn')}`, {
      line,
      column: id,
    });
    id = -1;
  }
  let last: string[] = [];
  const visit: VisitRow = (cells, line, numbers) => {
    const name = chosen.id < 0 ? (cells[0] ?? '') : cells[chosen.id];
    if (!isLastMargin(name)) last = last.length > 0 ? [] : last;
    else if (isMargin(name) && (coordinates || used.some((column) => isGapAt(column, cells, numbers)))) {
      warnOfMargin(name, source, { line });
      return;
    } else last.push(name);
    for (const column of empty) {
      if (cells[column] === '') continue;
      throw source.error('this column is empty in its first rows, but not here; fill it, or leave it out', {
        line,
        column,
        setting: 'dropColumns',
      });
    }
    if (id >= 0) addId(cells[id], line);
    if (weight >= 0) weights.push(weightOf(cells, line));
    const at = growing.addRow();
    const { values } = growing;
    for (let k = 0; k < columns; k++) values[at + k] = numberAt(used[k], number, cells, line, numbers);
  };
  await table.scan(head, visit, used);
  // Only at the foot, since a table of words may well have a row for "total".
  for (const name of last.slice(1 - growing.rows || last.length).reverse()) {
    warnOfMargin(name, source);
    growing.rows--;
  }
  const { rows } = growing;
  if (rows === 0) throw source.error('has no rows but totals');
  const labels = id < 0 ? numbered(rows) : ids.list().slice(0, rows);
  return {
    ...chosen,
    id,
    head,
    labels,
    matrix: growing.finish(),
    weights: weight < 0 ? undefined : Float64Array.from(weights).subarray(0, rows),
  };
}

async function fromStored(stored: Stored, settings: ReaderSettings): Promise<Features> {
  const { source, rows, columns: width } = stored;
  const head = { header: undefined, body: [], width };
  const chosen = chooseColumns(head, source, settings);
  const { id, used } = chosen;
  const isUsed = new Uint8Array(width);
  for (const column of used) isUsed[column] = 1;
  const { values } = await readDense(stored, (row, column, value, line) => {
    if (isUsed[column] && !Number.isFinite(value)) throw badEntry(stored, 'feature', row, column, value, line);
  });
  const ids = new Ids(source, 'item');
  const columns = used.length;
  for (let row = 0; row < rows && (stored.sparse || columns < width); row++) {
    if (id >= 0) {
      const value = values[row * width + id];
      if (!Number.isSafeInteger(value))
        throw source.error(`row ${row + 1}: an id in a matrix must be a whole number below 2^53`, {
          setting: 'idColumn',
        });
      ids.addNew(String(value), undefined, id, 'idColumn');
    }
    // What a sparse file leaves out is 0.
    for (let k = 0; k < columns; k++) values[row * columns + k] = values[row * width + used[k]] || 0;
  }
  const matrix = { rows, columns, values: values.subarray(0, rows * columns) };
  return { ...chosen, matrix, labels: id < 0 ? numbered(rows, stored.base) : ids.list(), head };
}

function summarise({ matrix, head: { header }, id, weight, used, leftOut }: Features, indent = 0): string {
  const nameOf = (column: number): string =>
    header?.[column] ? quote(header[column]) : `column ${column + indent + 1}`;
  const names = header
    ? ` (${quoteSome(
        used.slice(0, 5).map((column) => header[column]),
        4,
      )})`
    : '';
  const ids = id < 0 ? '' : ` and ids in column ${id + indent + 1}`;
  const weights = weight < 0 ? '' : `, weighted by ${nameOf(weight)}`;
  const others = `${leftOut.slice(0, 8).map(nameOf).join(', ')}${leftOut.length > 8 ? ', …' : ''}`;
  const read = `Read ${counted(matrix.rows, 'item')} with ${counted(matrix.columns, 'feature')}${names}${ids}${weights}`;
  return `${read}${others && `; ${others} ${leftOut.length === 1 ? 'is no feature' : 'are no features'}`}.`;
}

/** Reads a row of numbers for each item. */
export async function readFeatures(input: Input, settings: ReaderSettings): Promise<Reading> {
  const features = await (isStored(input)
    ? fromStored(input, settings)
    : fromTable(spreadVectors(input, settings), settings));
  const { matrix, labels, used, head, weights, coordinates } = features;
  const points = isStored(input) ? undefined : input.structure?.points;
  if (used.length > 2 || !(coordinates ?? points)) warnOfSuspectFeatures(matrix, head, used, input.source, settings);
  const { header } = head;
  return {
    kind: 'features',
    features: matrix,
    labels,
    summary: summarise(features, input.source.indent),
    ...(header && { featureNames: used.map((column) => header[column]) }),
    ...(coordinates && { coordinates }),
    ...(weights && { weights }),
    ...(points?.metric && { metric: points.metric }),
  };
}
