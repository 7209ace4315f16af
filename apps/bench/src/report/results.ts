import { stringify } from 'csv-stringify/sync';
import { RESULTS_VERSION, type Failure } from '../model.ts';
import type { Findings } from './findings.ts';
import { visible } from './markup.ts';

export function resultsJson(suites: readonly Findings[], failures: readonly Failure[]): string {
  const results = {
    version: RESULTS_VERSION,
    suites: suites.map(({ id, description, better, firstStep, trials, wanted, data, methods, claims }) => ({
      id,
      description,
      better,
      firstStep,
      trials,
      wanted,
      data,
      methods: methods.map(({ label, curve, ...rest }) => ({
        label,
        final: curve.at(-1) ?? { mean: null, sd: null, interval: null },
        ...rest,
        curve: curve.map(({ mean }) => mean),
      })),
      claims,
    })),
    failures: failures.map(({ suite, trial, message }) => ({ suite, trial, message })),
  };
  return `${JSON.stringify(results, null, 2)}\n`;
}

const COLUMNS = [
  ...['suite', 'method', 'trials', 'mean', 'sd', 'low', 'high', 'seconds'],
  ...['gradients', 'projections', 'maximizations', 'paper_value', 'paper_seconds', 'data'],
];

/** A row for each method of each suite. `low` and `high` are the 95% interval of the final mean. */
export function resultsCsv(suites: readonly Findings[]): string {
  const rows = suites.flatMap(({ id, data, methods }) =>
    methods.map(({ label, curve, paper, ...counts }) => {
      const { mean, sd, interval } = curve.at(-1) ?? {};
      return {
        ...counts,
        suite: id,
        method: label,
        mean,
        sd,
        low: interval?.[0],
        high: interval?.[1],
        paper_value: paper?.value,
        paper_seconds: paper?.seconds,
        data: data?.label,
      };
    }),
  );
  return stringify(rows, {
    header: true,
    columns: COLUMNS,
    escape_formulas: true,
    // Some spreadsheets split at a semicolon, or trim a cell before they look for a formula.
    quoted_match: ';',
    cast: { string: (text) => visible(text).replace(/^(?=\s+[=+\-@])/u, "'") },
  });
}
