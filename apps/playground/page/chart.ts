import { scaleLinear } from 'd3-scale';
import { figure, svg } from './dom.ts';
import type { Run, Track } from './run.ts';

const MARGIN = { top: 26, right: 16, bottom: 42, left: 48 };

/** The steps that a method took, or while it runs, the most that it will take. */
function lengthOf({ curve, finish }: Track): number {
  const latest = curve.at(-1);
  return (finish ? latest?.iteration : latest?.iterations) ?? 0;
}

function ceilingOf({ optimum, bound }: Run): { name: string; value: number } | undefined {
  if (optimum !== undefined) return { name: 'Optimum', value: optimum };
  return bound < Infinity ? { name: 'Proven bound', value: bound } : undefined;
}

/** Draws the first `share` of the iterations, in the element's own pixels so that text keeps its size on a phone. */
export function drawChart(chart: SVGSVGElement, run: Run, share: number): void {
  const { width, height } = chart.getBoundingClientRect();
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const tracks = Object.values(run.tracks);
  const ceiling = ceilingOf(run);
  const steps = Math.max(1, ...tracks.map(lengthOf));
  const highest = Math.max(ceiling?.value ?? 0, ...tracks.map(({ curve }) => curve.at(-1)?.best ?? 0));
  const x = scaleLinear([0, steps], [left, right]);
  const y = scaleLinear([0, highest || 1], [bottom, top]);

  const rule = (value: number, name: string): SVGElement =>
    svg('line', { class: name, x1: left, x2: right, y1: y(value), y2: y(value) });
  const label = (text: string, at: [number, number], anchor: string, name = ''): SVGElement =>
    svg('text', { class: name, x: at[0], y: at[1], 'text-anchor': anchor }, text);
  const line = ({ lane, curve }: Track): SVGElement[] => {
    const shown = curve.filter(({ iteration }) => iteration <= share * steps);
    const head = shown.at(-1);
    if (!head) return [];
    const trace = (measure: 'value' | 'best'): SVGElement =>
      svg('polyline', {
        class: `${lane} ${measure}`,
        points: shown.map((moment) => `${x(moment.iteration)},${y(moment[measure])}`).join(' '),
      });
    return [
      trace('value'),
      trace('best'),
      svg('circle', { class: lane, cx: x(head.iteration), cy: y(head.best), r: 4 }),
    ];
  };

  chart.replaceChildren(
    ...y.ticks(5).flatMap((tick) => [rule(tick, 'grid'), label(figure(tick), [left - 8, y(tick) + 4], 'end')]),
    ...x
      .ticks(width / 110)
      .filter(Number.isInteger)
      .map((tick) => label(figure(tick), [x(tick), bottom + 18], 'middle')),
    label('Iteration', [(left + right) / 2, height - 4], 'middle'),
    label('Value', [left - 8, 12], 'end'),
    ...(ceiling
      ? [
          rule(ceiling.value, 'ceiling'),
          label(`${ceiling.name} ${figure(ceiling.value)}`, [right, y(ceiling.value) - 10], 'end', 'ceiling'),
        ]
      : []),
    ...tracks.flatMap(line),
  );
}
