import { DrsubError } from '@drsub/core';
import { group } from 'd3-array';
import type { Failure, Study } from '../model.ts';
import { labelsOf, type Chart } from './charts/chart.ts';
import { chartsOf } from './charts/suite.ts';
import { methodSweeps, problemSweeps } from './charts/sweeps.ts';
import { drawFigure } from './figure/index.ts';
import { assignStrokes } from './figure/strokes.ts';
import { findingsOf, type Findings } from './findings.ts';
import { lackOf } from './format.ts';
import { latexTable } from './latex/table.ts';
import type { Figure } from './page/figures.ts';
import { renderPage } from './page/index.ts';
import { curvesCsv, resultsCsv, resultsJson } from './results.ts';
import { lacksCosts } from './runs.ts';

type File = readonly [path: string, contents: string];

/** Saved results may have been edited, and an id must not lead out of the report's folder. */
function checkId(id: string): void {
  if (/[/\\\p{Cc}]|^\.*$/u.test(id)) {
    throw new DrsubError({ code: 'invalid-input', message: `the suite id ${JSON.stringify(id)} cannot name a file` });
  }
}

/** Failures arrive in the order that workers finish, which must not show in the files. */
const bySuiteAndTrial = (a: Failure, b: Failure): number =>
  a.suite === b.suite ? a.trial - b.trial : a.suite < b.suite ? -1 : 1;

/** Two parameters may be spelt alike in a file's name. */
function distinct(charts: readonly Chart[]): Chart[] {
  return [...group(charts, ({ id, name }) => `${id}/${name}`).values()].flatMap((alike) =>
    alike.map((chart, i) => (i === 0 ? chart : { ...chart, name: `${chart.name}_${i + 1}` })),
  );
}

function figuresOf(suites: readonly Findings[]): Figure[] {
  const sweeps = distinct([...problemSweeps(suites), ...suites.flatMap(methodSweeps)]);
  const strokeOf = assignStrokes([
    ...suites.map(({ methods }) => methods.map(({ label }) => label)),
    ...sweeps.map(labelsOf),
  ]);
  const view = (chart: Chart, main = false): Figure['views'][number] => ({
    chart,
    main,
    drawing: drawFigure(chart, strokeOf),
  });
  return [
    ...suites.map((suite) => {
      const { id, description, lacks } = suite;
      const { charts, main } = chartsOf(suite);
      const views = charts.map((chart) => view(chart, chart === main));
      return { title: id, description, views, ...(lacks.length > 0 && { notice: `${lackOf(id)}.` }) };
    }),
    ...sweeps.map((chart) => ({
      title: chart.id,
      description: chart.kind === 'lines' ? `${chart.quantity} against ${chart.x.title}` : chart.quantity,
      views: [view(chart)],
    })),
  ];
}

function figureFiles({ chart: { id, name }, drawing, main }: Figure['views'][number]): File[] {
  checkId(id);
  const svg = `<?xml version="1.0" encoding="UTF-8"?>\n${drawing.source}\n`;
  return [[`figures/${id}/${name}.svg`, svg], ...(main ? [[`figures/${id}.svg`, svg] as const] : [])];
}

function tableFiles(suite: Findings): File[] {
  const { id, axis, comparedOn } = suite;
  return [
    [`tables/${id}.tex`, latexTable(suite, comparedOn.includes(axis) ? axis : 'iterations')],
    ...comparedOn.map((other) => [`tables/${id}/${other}.tex`, latexTable(suite, other)] as const),
  ];
}

/** A sentence for each suite that cannot be drawn against every axis. */
export const lacksOf = ({ suites }: Study): string[] =>
  suites.filter(lacksCosts).map(({ summary }) => lackOf(summary.id));

/** The files of a report, by their paths within its folder. */
export function renderReport(study: Study): Map<string, string> {
  const suites = study.suites.map(findingsOf);
  const failures = study.failures.toSorted(bySuiteAndTrial);
  const figures = figuresOf(suites);
  const views = figures.flatMap((figure) => figure.views);
  const chartsById = group(
    views.map(({ chart }) => chart),
    ({ id }) => id,
  );
  return new Map([
    ['report.html', renderPage({ command: study.command, suites, figures, failures })],
    ['results.json', resultsJson(suites, failures)],
    ['results.csv', resultsCsv(suites)],
    ...views.flatMap(figureFiles),
    ...suites.flatMap(tableFiles),
    ...[...chartsById].map(([id, charts]) => [`curves/${id}.csv`, curvesCsv(charts)] as const),
  ]);
}
