import { readdirSync, readFileSync } from 'node:fs';
import { sharedFile } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { solveHere } from './in-process.ts';

/** A case that must be refused has the patterns that its message must match. */
const CASES = {
  'all-zero': [],
  'barely-empty': [/constraint set is empty/],
  'choose-all': [],
  'greedy-trap': [],
  'knapsack-trap': [],
  'misspelt-option': [/algorithm\.iteratons/, /did you mean.*iterations/i],
  'nearly-parallel': [],
  'not-down-closed': [
    /measured-fw.*needs a down-closed set/,
    /Methods that fit: "(?!measured|shrunken|smcg|two-phase)/,
  ],
  'not-submodular': [/objective\.H\[0\]\[1\]/, /\b5\b/],
  'ragged-rows': [/objective\.utility\[1\]/, /\b2\b/, /\b3\b/],
  'zero-gradient': [],
  'zero-row': [],
};

test.for(Object.entries(CASES))('%s', async ([name, patterns], context) => {
  const { problem, expect: wanted } = JSON.parse(readFileSync(sharedFile(context, `cases/${name}.json`), 'utf8'));
  const { status, stdout, stderr } = await solveHere(problem);
  expect(status, stderr).toBe(wanted.exit);
  if (status !== 0) {
    expect(stdout).toBe('');
    expect(patterns).not.toHaveLength(0);
    for (const pattern of patterns) expect(stderr).toMatch(pattern);
    return;
  }
  const { x, value, selection } = JSON.parse(stdout);
  // JSON writes NaN as null, which `toBeCloseTo` takes for 0.
  expect(x).not.toHaveLength(0);
  expect([...x, value, ...(selection ? [selection.value] : [])].every(Number.isFinite)).toBe(true);
  if ('value' in wanted) expect(value).toBeCloseTo(wanted.value, 4);
  if ('selectionValue' in wanted) expect(selection.value).toBeCloseTo(wanted.selectionValue, 4);
  if (wanted.distinctItems) expect(new Set(selection.items).size).toBe(selection.items.length);
});

test('no case is left out', (context) => {
  const files = readdirSync(sharedFile(context, 'cases')).filter((file) => file.endsWith('.json'));
  expect(files.map((file) => file.replace('.json', '')).sort()).toEqual(Object.keys(CASES).sort());
});

test('every case of cases/solver is right', async (context) => {
  const files = readdirSync(sharedFile(context, 'cases/solver'));
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) {
    const { problem, expect: wanted } = JSON.parse(readFileSync(sharedFile(context, `cases/solver/${file}`), 'utf8'));
    const { status, stdout, stderr } = await solveHere(problem);
    expect(status, `${file}: ${stderr}`).toBe(wanted.exit);
    const { value, selection, warnings, guarantee } = JSON.parse(stdout);
    const { guaranteeHoldsAgainst: optimum, ...expected } = wanted;
    const near = (number) => number && Number(number.toFixed(4));
    const { items, optimal } = selection ?? {};
    const found = {
      exit: status,
      value: near(value),
      selectionValue: near(selection?.value),
      items,
      optimal,
      warnings: warnings.length,
    };
    expect(found, file).toMatchObject(expected);
    if (optimum !== undefined) expect(value, file).toBeGreaterThanOrEqual((guarantee ?? 0) * optimum);
  }
});
