// The rows of a matrix are served and its columns are chosen, unless a setting says that it is the other way round.
import type { ReaderSettings } from '../options.ts';
import type { Source } from '../source.ts';
import { endOf } from '../table/names.ts';
import { flag, quote } from '../wording.ts';
import type { Grid } from './grid.ts';
import type { Matrix } from './square.ts';

/** In a matrix, `sourceColumn` or `targetColumn` names the column of ids, and so says what the rows are. */
export function withRowIds(settings: ReaderSettings, source: Source): ReaderSettings {
  const { idColumn, sourceColumn, targetColumn, weightColumn = 'none' } = settings;
  const given = [idColumn, sourceColumn, targetColumn].filter((column) => column !== undefined);
  if (given.length > 1) {
    throw source.error('a matrix has one column of ids, so name it once', {
      setting: targetColumn === undefined ? 'sourceColumn' : 'targetColumn',
    });
  }
  if (targetColumn !== undefined && weightColumn !== 'none') {
    throw source.error(`the rows are candidates, which have no weights; give ${flag('weights')}`, {
      setting: 'weightColumn',
    });
  }
  return { ...settings, idColumn: given.at(0) };
}

export function transposed(grid: Grid): Grid {
  const { rows, columns, values } = grid.matrix;
  const before = (index: number): number => (index % rows) * columns + Math.floor(index / rows);
  return {
    matrix: { rows: columns, columns: rows, values: values.map((_, index) => values[before(index)]) },
    down: grid.across,
    across: grid.down,
    base: grid.base,
    locate: (index) => grid.locate(before(index)),
  };
}

/** Refuses rows that are named as candidates are, until a setting says what they are. */
export function checkRowsAreServed({ corner = '', rowLabels }: Matrix, source: Source, settings: ReaderSettings): void {
  if (!rowLabels || settings.sourceColumn !== undefined || endOf(corner) !== -2) return;
  const advice = `set ${flag('layout')} to "wide", and name it in ${flag('targetColumn')} to choose among the rows`;
  throw source.error(
    `${quote(corner)} may be the candidates; ${advice}, or in ${flag('sourceColumn')} to choose among the columns`,
  );
}
