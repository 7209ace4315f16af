import { DrsubError } from 'drsub';
import type { Failure, Study } from '../model.ts';
import { drawFigure } from './figure/index.ts';
import { assignStrokes } from './figure/strokes.ts';
import { findingsOf } from './findings.ts';
import { renderPage } from './page/index.ts';
import { resultsCsv, resultsJson } from './results.ts';

/** Saved results may have been edited, and an id must not lead out of the report's folder. */
function figurePath(id: string): string {
  if (/[/\\\p{Cc}]/u.test(id)) {
    throw new DrsubError({ code: 'invalid-input', message: `the suite id ${JSON.stringify(id)} cannot name a file` });
  }
  return `figures/${id}.svg`;
}

/** Failures arrive in the order that workers finish, which must not show in the files. */
const bySuiteAndTrial = (a: Failure, b: Failure): number =>
  a.suite === b.suite ? a.trial - b.trial : a.suite < b.suite ? -1 : 1;

/** The files of a report, by their paths within its folder. */
export function renderReport(study: Study): Map<string, string> {
  const suites = study.suites.map(findingsOf);
  const failures = study.failures.toSorted(bySuiteAndTrial);
  const strokeOf = assignStrokes(suites);
  const figures = suites.map((suite) => drawFigure(suite, strokeOf));
  return new Map([
    ['report.html', renderPage({ command: study.command, suites, figures, failures })],
    ['results.json', resultsJson(suites, failures)],
    ['results.csv', resultsCsv(suites)],
    ...suites.map(
      ({ id }, i) => [figurePath(id), `<?xml version="1.0" encoding="UTF-8"?>\n${figures[i].source}\n`] as const,
    ),
  ]);
}
