import { isDrsubError, parseOptions, schemas, slot } from '@drsub/core';
import { checkOptions, formatPath, readyMade, spread, suggest } from '@drsub/core/internal';
import { toDense, transpose } from '@drsub/core/vector';
import { errorOf } from '@drsub/test-support';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';

const refusal = (schema, value) => errorOf(() => parseOptions(z.strictObject({ a: schema }), { a: value }, 'demo'));

describe('options', () => {
  const schema = z.strictObject({
    iterations: z.int().min(1).default(5),
    output: z.enum(['best', 'last']),
    rows: z.array(z.object({ weight: z.number() })).optional(),
    step: z
      .union([z.number().gt(0), slot('step')])
      .optional()
      .describe('A step.'),
  });

  it('get their defaults, and undefined counts as left out', () => {
    const given = { output: 'last', iterations: undefined, other: undefined };
    expect(parseOptions(schema, given, 'demo')).toEqual({ iterations: 5, output: 'last' });
  });

  it('have all their faults listed at once, each with its path', async () => {
    const given = { iteratons: 3, output: 'lats', rows: [{ weight: 1 }, { weight: NaN, wieght: 1 }], step: -1 };
    const error = await errorOf(() => parseOptions(schema, given, 'demo'));
    expect(isDrsubError(error) && error.badInput).toBe(true);
    expect(error.message.split('\n')).toEqual([
      '5 problems:',
      '  iteratons (demo): unknown option. Did you mean "iterations"?',
      '  rows[1].wieght (demo): unknown option. Did you mean "weight"?',
      '  output (demo): cannot be "lats". Did you mean "last"?',
      '  rows[1].weight (demo): expected a finite number, got NaN',
      '  step (demo): must be above 0, got -1',
    ]);
  });

  it('hand a nested part to the caller even where a sibling is wrong', () => {
    const seen = [];
    const visit = (kind, description, path) => (seen.push([kind, description, path]), description);
    const { issues } = checkOptions(schema, { output: 1, step: 'constant' }, { path: ['algorithm'] }, visit);
    expect(seen).toEqual([['step', 'constant', ['algorithm', 'step']]]);
    expect(issues.map(({ path }) => formatPath(path))).toEqual(['algorithm.output']);
  });

  it.each([
    [z.int(), 1.5, 'expected a whole number, got 1.5'],
    [z.number(), Infinity, 'expected a finite number, got Infinity'],
    [z.number(), '3', 'expected a finite number, got "3"'],
    [z.number().max(1), 2, 'must be at most 1, got 2'],
    [z.enum(['x', 'y']), undefined, 'this is required. Choose from: x, y.'],
    [z.enum(['x', 'y']), { toString: 1 }, 'cannot be an object. Choose from: x, y.'],
    [schemas.vector(), undefined, 'this is required'],
    [schemas.numberOrVector(), NaN, 'expected a finite number, got NaN'],
    [schemas.callback(), 'f', 'expected a function, got "f"'],
    [slot('step'), [], 'expected a name or { "type": … }, got an array'],
  ])('are refused in plain words (%#)', async (option, value, message) => {
    expect((await refusal(option, value)).message).toBe(`a (demo): ${message}`);
  });

  it('quote no control character to the terminal', async () => {
    const error = await errorOf(() => parseOptions(schema, { '\u001b[2J': 1, output: '\u009b\u202e' }, 'demo'));
    expect(error.message).toContain('\\u001b[2J (demo)');
    expect(error.message).toContain('"\\u009b\\u202e"');
  });

  it('show twenty faults, and count the rest', async () => {
    const error = await refusal(z.array(z.number()), Array(25).fill('x'));
    expect(error.issues).toHaveLength(25);
    expect(error.message).toMatch(/a\[19\].*\n {2}and 5 more$/);
  });

  it('draw a suggestion only where one is near', () => {
    expect(suggest('at_least', ['k', 'atLeast'])).toBe('Did you mean "atLeast"?');
    expect(suggest('facility', ['facility-location'])).toBe('Did you mean "facility-location"?');
    expect(suggest('n', ['k', 'atLeast'])).toBe('Choose from: k, atLeast.');
    expect(suggest('k', [])).toBe('It takes none.');
  });

  it('are checked for length, and for names that a plain factory cannot look up', async () => {
    expect([...spread(2, 3, 'demo', ['a'])]).toEqual([2, 2, 2]);
    expect((await errorOf(() => spread(new Float64Array(2), 3, 'demo', ['a']))).code).toBe('size-mismatch');
    expect((await errorOf(() => readyMade('constant', 'demo', ['step']))).path).toBe('step');
  });
});

describe('bulk numbers', () => {
  const rows = [
    [1, 0, 2],
    [0, 0, 3],
  ];
  const dense = { rows: 2, columns: 3, values: Float64Array.of(1, 0, 2, 0, 0, 3) };
  const sparse = {
    rows: 2,
    columns: 3,
    offsets: Int32Array.of(0, 2, 3),
    indices: Int32Array.of(2, 0, 2),
    values: Float64Array.of(2, 1, 3),
  };

  it.each([[rows], [rows.map((row) => Float32Array.from(row))], [new Matrix(rows)], [dense], [sparse]])(
    'give the same matrix from any form (%#)',
    (form) => {
      expect(schemas.denseMatrix().parse(form)).toEqual(dense);
      expect(toDense(schemas.sparseMatrix().parse(form))).toEqual(dense);
    },
  );

  it('transpose as ml-matrix does', () => {
    expect([...toDense(transpose(sparse)).values]).toEqual(new Matrix(rows).transpose().to1DArray());
  });

  it.each([
    ['ragged rows', [[1, 2], [3]], 'size-mismatch', 'a[1]'],
    ['a flat list', [1, 2], 'invalid-input', 'a[0]'],
    [
      'NaN',
      [
        [1, 2],
        [3, NaN],
      ],
      'invalid-input',
      'a[1][1]',
    ],
    ['null', [[1, null]], 'invalid-input', 'a[0][1]'],
    ['Infinity in an ml-matrix', new Matrix([[1], [Infinity]]), 'invalid-input', 'a[1][0]'],
    ['null from a getter', { rows: 1, columns: 1, get: () => null }, 'invalid-input', 'a[0][0]'],
    ['too many entries', { rows: 1e5, columns: 1e5, get: () => 0 }, 'too-large', 'a'],
    ['endless empty rows', { rows: 1e15, columns: 0, get: () => 0 }, 'too-large', 'a'],
    ['too few values', { ...dense, rows: 3 }, 'size-mismatch', 'a.values'],
    ['falling offsets', { ...sparse, offsets: Int32Array.of(0, 4, 3) }, 'size-mismatch', 'a.offsets'],
    ['a stray column', { ...sparse, indices: Int32Array.of(0, 3, 2) }, 'invalid-input', 'a.indices[1]'],
    ['a repeated entry', { ...sparse, indices: Int32Array.of(2, 2, 2) }, 'invalid-input', 'a[0][2]'],
  ])('refuse %s', async (_, value, code, path) => {
    expect(await refusal(schemas.matrix(), value)).toMatchObject({ code, path, plugin: 'demo' });
  });

  it('copy a vector, and name only its first fault', async () => {
    const given = Float64Array.of(1, 2);
    const read = schemas.vector().parse(given);
    given[0] = 9;
    expect([...read]).toEqual([1, 2]);
    expect((await refusal(schemas.vector(), [1, NaN, NaN])).issues).toMatchObject([{ path: ['a', 1] }]);
    expect((await refusal(schemas.labels(), ['x', 'y', 'x'])).message).toBe('a[2] (demo): "x" names two items');
  });
});
