import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';

const PREAMBLE = `
import { createLearner, definePlugin, simulate, slot, solve, z, type Plugin, type Problem } from '../src/node.ts';
import { banditBga, bga, gg, inverseSqrt, metaFw, scg, type BgaOptions } from '@drsub/algorithms';
const objective = { type: 'linear', weights: [1, 2] } as const;
const disc = definePlugin({
  kind: 'constraint',
  name: 'disc',
  description: '',
  options: z.strictObject({ radius: z.number(), inside: slot('constraint').optional() }),
  create: ({ radius }, { dimension }) => ({ dimension, project: (y, out) => out.set(y.map((v) => v * radius)) }),
});
`;

const ACCEPTED = [
  `solve({ objective, constraint: 'box' })`,
  `solve({ objective: { type: 'quadratic', H: [[0]], h: [1] }, constraint: { type: 'cardinality', k: 1 }, rounding: 'pipage', bounds: ['monotone-bound'] })`,
  `solve({ objective, constraint: 'box', algorithm: { type: 'bga', step: { type: 'inverse-sqrt', scale: 2 }, output: 'last' } })`,
  `solve({ objective, constraint: 'box', algorithm: { type: 'ga', step: 0.1 }, oracle: { type: 'exact' } })`,
  `solve({ objective: { type: 'graph-cut', edges: [[0, 1], [1, 2, 0.5]] }, constraint: { type: 'intersection', constraints: ['box', { type: 'cardinality', k: 1 }] } })`,
  `solve({ objective: { type: 'facility-location', file: 'ratings.csv', delimiter: ';' }, constraint: 'box' })`,
  `solve({ objective: { dimension: 1, monotone: true, value: (x) => x[0] }, constraint: 'box' })`,
  `solve({ objective, constraint: { type: 'disc', radius: 1, inside: 'box' } }, { plugins: [disc] })`,
  `solve({ objective, constraint: { type: 'shrunk', delta: 0.1, constraint: { type: 'disc', radius: 1 } } }, { plugins: [[disc]] })`,
  `solve({ objective, constraint: 'loaded-at-run-time' }, { plugins: [] as Plugin[] })`,
  `({ objective, constraint: { type: 'disc', radius: 1 } }) satisfies Problem<typeof disc>`,
  `(problem: Problem) => solve(problem, { plugins: [disc] })`,
  `createLearner({ dimension: 2, constraint: 'box', algorithm: { type: 'meta-fw', horizon: 9 } })`,
  `simulate({ rounds: [objective], constraint: 'box', comparator: 'cg' })`,
  `[bga({ step: { type: 'inverse-sqrt', scale: 1 } }), gg({ step: 'adaptive' }), metaFw({ step: inverseSqrt() })]`,
  `[{ step: 0.1 } satisfies BgaOptions, scg({ momentum: { scale: 4, offset: 8 } }), banditBga({ horizon: 50 })]`,
];

const REFUSED = [
  `solve({ objective, constraint: 'bxo' })`,
  `solve({ objective, constraint: 'bga' })`,
  `solve({ objective, constraint: 'cardinality' })`,
  `solve({ objective, constraint: { type: 'cardinality', k: '1' } })`,
  `solve({ objective, constraint: { type: 'box', k: 1 } })`,
  `solve({ objective, constraint: 'box', oracle: { type: 'exact', sigma: 1 } })`,
  `solve({ objective, constraint: 'box', algorithm: { type: 'bga', iteratons: 5 } })`,
  `solve({ objective, constraint: 'box', algorithm: { type: 'bga', step: { type: 'constant', scale: 1 } } })`,
  `solve({ objective, constraint: { type: 'intersection', constraints: [{ type: 'cardinality' }] } })`,
  `solve({ objective: { type: 'facility-location' }, constraint: 'box' })`,
  `solve({ objective, constraint: { type: 'disc', radius: 1 } })`,
  `solve({ objective, constraint: { type: 'disc', raduis: 1 } }, { plugins: [disc] })`,
  `createLearner({ dimension: 2, constraint: 'box', algorithm: { type: 'obga', horizon: 'long' } })`,
  `bga({ step: { type: 'inverse-sqrt', scael: 1 } })`,
  `bga({ step: 'inverse-sqr' })`,
  `metaFw({ step: 'constant' })`,
  `gg({ step: { type: 'constant', scale: 1 } })`,
];

const COMPLETED = [
  [`solve({ objective, constraint: { type: '|' } }, { plugins: [disc] })`, ['disc', 'cardinality'], ['bga']],
  [`solve({ objective, constraint: 'box', algorithm: { type: 'bga', | } })`, ['iterations', 'step'], ['horizon']],
  [`solve({ objective, constraint: { type: 'disc', | } }, { plugins: [disc] })`, ['radius'], ['k']],
];

const lines = [...ACCEPTED, ...REFUSED, ...COMPLETED.map(([line]) => line.replace('|', ''))];
const text = PREAMBLE + lines.map((line) => `${line};\n`).join('');
const file = fileURLToPath(new URL('./written-by-a-user.ts', import.meta.url));
const startOf = (line) => text.indexOf(`${line};\n`);

let editor, errors;
beforeAll(() => {
  const settings = {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: ['node'],
  };
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => (read(name) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(name))),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({
      ...settings,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2023,
      customConditions: ['@drsub/source'],
    }),
  });
  errors = editor.getSemanticDiagnostics(file);
}, 60_000);

const errorsIn = (from, length) =>
  errors
    .filter(({ start }) => start >= from && start < from + length)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));

test('the preamble compiles', () => expect(errorsIn(0, PREAMBLE.length)).toEqual([]));

test.each(ACCEPTED)('the compiler accepts %s', (line) => expect(errorsIn(startOf(line), line.length)).toEqual([]));

test.each(REFUSED)('the compiler refuses %s', (line) => expect(errorsIn(startOf(line), line.length)).not.toEqual([]));

test.each(COMPLETED)('an editor completes %s', (line, offered, withheld) => {
  const at = startOf(line.replace('|', '')) + line.indexOf('|');
  const names = editor.getCompletionsAtPosition(file, at, {}).entries.map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(offered));
  expect(names.filter((name) => withheld.includes(name))).toEqual([]);
});
