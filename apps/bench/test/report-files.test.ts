import { parseHTML } from 'linkedom';
import { describe, expect, it } from 'vitest';
import { closeUpOf, seriesOf } from '../src/report/figure/series.ts';
import { assignStrokes } from '../src/report/figure/strokes.ts';
import { findingsOf } from '../src/report/findings.ts';
import { renderReport } from '../src/report/index.ts';
import { paperSuites } from '../src/suites/paper/index.ts';
import { outcomeOf, studyOf } from './report-studies.ts';

const claims = [{ text: 'A wins', test: { method: 'A', is: 'better', than: 'B' } }];
const curves = {
  A: [
    [0, 1],
    [2, 3],
    [4, 5],
  ],
  B: [
    [0, -3],
    [0, -1],
    [0, 1],
  ],
};
const textsOf = (html, selector) =>
  [...parseHTML(html).document.querySelectorAll(selector)].map((node) => node.textContent);

describe('the results', () => {
  it('hold the mean curve, the sample deviation and the verdict', () => {
    const files = renderReport(studyOf(outcomeOf(curves, { claims }, { A: [1, 2, 6] })));
    expect([...files.keys()].sort()).toEqual(['figures/toy.svg', 'report.html', 'results.csv', 'results.json']);
    expect(JSON.parse(files.get('results.json'))).toMatchObject({
      version: 1,
      suites: [
        {
          id: 'toy',
          methods: [{ label: 'A', final: { mean: 3, sd: 2 }, seconds: 3, curve: [2, 3] }, { label: 'B' }],
          claims: [{ text: 'A wins', verdict: 'reproduced' }],
        },
      ],
    });
    // 3 ∓ 4.3027 × 2 / √3
    expect(files.get('results.csv')).toMatch(/^toy,A,3,3,2,-1\.968\d+,7\.968\d+,3,1000,200,0,,,$/m);
  });

  it('give no deviation for one trial, and no mean for none', () => {
    const files = renderReport(studyOf(outcomeOf({ A: [7], B: [null] }), outcomeOf({ A: [] }, { id: 'empty' })));
    expect(JSON.parse(files.get('results.json')).suites[0].methods).toMatchObject([
      { final: { mean: 7, sd: null } },
      { final: { mean: null, sd: null }, seconds: null, curve: [] },
    ]);
    for (const contents of files.values()) expect(contents).not.toMatch(/NaN|undefined|Infinity/);
  });

  it('are the same bytes again, in whatever order trials failed', () => {
    const failures = [3, 4].map((trial) => ({ suite: 'toy', trial, message: 'broke' }));
    const study = studyOf(outcomeOf(curves, { claims }));
    expect(renderReport({ ...study, failures })).toEqual(renderReport({ ...study, failures: failures.toReversed() }));
  });

  it('keep formulas as text in a spreadsheet', () => {
    const labels = ['=1+1', '+1', '-1', '@A1', ' =1', 'a;=1', 'a,"b"'];
    const files = renderReport(studyOf(outcomeOf(Object.fromEntries(labels.map((label) => [label, [-2]])))));
    const cells = [...files.get('results.csv').matchAll(/^toy,(.*),1,-2,/gm)].map((match) => match[1]);
    expect(cells).toEqual(["'=1+1", "'+1", "'-1", "'@A1", "' =1", '"a;=1"', '"a,""b"""']);
  });

  it('refuse an id that is a path', () => {
    expect(() => renderReport(studyOf(outcomeOf(curves, { id: '../up' })))).toThrow('cannot name a file');
  });
});

describe('the page', () => {
  it('shows failures and missing trials', () => {
    const study = studyOf({ ...outcomeOf({ A: [1, 2], B: [1, null] }), wanted: 3 });
    const files = renderReport({ ...study, failures: [{ suite: 'toy', trial: 2, message: 'broke' }] });
    expect(textsOf(files.get('report.html'), '.gaps li')).toEqual([
      'toy has 2 of 3 trials.',
      'toy: B has no usable result in 1 trial.',
      'toy, trial 2, failed: broke',
    ]);
  });

  it("sets ours beside the paper's, in one table for a problem", () => {
    const methods = [{ label: 'A', paper: { value: 0.404, seconds: 18.14, relabelled: true } }];
    const suites = ['p-full', 'p-bandit', 'q-full'].map((id) => outcomeOf(curves, { id, methods }));
    const html = renderReport(studyOf(...suites)).get('report.html');
    expect(textsOf(html, 'table')).toHaveLength(2);
    expect(textsOf(html, 'tbody tr:not(.suite) > *').slice(0, 8)).toEqual([
      'A †',
      '3 ± 2',
      '0.404',
      '1',
      '18.14',
      '1,000',
      '200',
      '0',
    ]);
  });
});

describe('a figure', () => {
  it.each([true, false])('says "synthetic data" if that is so: %s', (synthetic) => {
    const files = renderReport(studyOf(outcomeOf(curves, { data: { synthetic, label: 'a table' } })));
    expect(files.get('figures/toy.svg').includes('>synthetic data<')).toBe(synthetic);
  });

  it("gives each of the paper's methods its own colour and dash, whichever suites are run", () => {
    const suites = [...paperSuites().values()];
    const inAll = assignStrokes(suites);
    for (const suite of suites) {
      const labels = suite.methods.map(({ label }) => label);
      expect(labels.map(assignStrokes([suite]))).toEqual(labels.map(inAll));
      for (const key of ['colour', 'dash'])
        expect(new Set(labels.map((label) => inAll(label)[key])).size).toBe(labels.length);
    }
  });

  it('tells 100 methods apart', () => {
    const methods = Array.from({ length: 100 }, (_, i) => ({ label: `step ${i}` }));
    const strokeOf = assignStrokes([{ methods: methods.slice(50) }, { methods }]);
    expect(new Set(methods.map(({ label }) => JSON.stringify(strokeOf(label)))).size).toBe(100);
  });

  it('adds a close-up only if the leaders are crowded', () => {
    const closeUp = (far) => {
      const suite = findingsOf(outcomeOf({ A: [[1, 1, 1]], C: [[far, far, far]], B: [[2, 2, 2]] }));
      return closeUpOf(seriesOf(suite), 'lower').map(({ label }) => label);
    };
    expect(closeUp(100)).toEqual(['A', 'B']);
    expect(closeUp(3)).toEqual([]);
  });

  it('thins a long curve without losing a spike', () => {
    const curve = Array.from({ length: 150_000 }, (_, i) => (i === 12_345 ? 9 : i % 2));
    const [{ points }] = seriesOf(findingsOf(outcomeOf({ A: [curve] })));
    expect(points.length).toBeLessThan(1000);
    expect(points).toContainEqual({ step: 12_345, mean: 9, low: 9, high: 9 });
  });
});
