// Shows the latest run. Its words change with every message, and its pictures at most once a frame.
import { captionOf, readingsOf, type Caption } from '../src/captions.ts';
import type { Item } from '../src/messages.ts';
import { figure, percent } from '../src/numbers.ts';
import { drawChart } from './chart.ts';
import type { Sample } from './controls.ts';
import { find, html, setText } from './dom.ts';
import { drawMap } from './map.ts';
import { plotOf } from './plots.ts';
import type { Run } from './run.ts';

const [map, chart] = [find('svg', 'map'), find('svg', 'chart')];
let shown: Run | undefined;
let frame = 0;

const itemsOf = (run: Run | undefined): readonly Item[] => (run?.ending?.type === 'choice' ? run.ending.items : []);

function draw(): void {
  const plot = shown && plotOf(shown);
  if (plot) drawChart(chart, plot);
  else chart.replaceChildren();
  setText(find('figcaption', 'about-chart'), plot?.caption ?? '');
  if (shown?.scene?.land) drawMap(map, shown.scene.land, shown.standings.at(-1)?.indices ?? [], itemsOf(shown));
}

function drawSoon(): void {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(draw);
}
new ResizeObserver(drawSoon).observe(find('div', 'stage'));

function statusOf(run: Run | undefined): Caption {
  if (!run) return { headline: 'Choose a file to begin.', detail: '' };
  return run.ending ? captionOf(run.ending, run.scene?.measure) : { headline: 'Solving…', detail: '' };
}

const reading = (name: string, title: string, value: string): HTMLElement =>
  html('div', name, html('dt', '', title), html('dd', '', value));

function readings({ scene, standings, ending }: Run): HTMLElement[] {
  if (ending?.type === 'race') {
    const [plain, boosted] = ending.lanes;
    return [
      reading('second', plain.title, figure(plain.value)),
      reading('first', boosted.title, figure(boosted.value)),
      reading('limit', 'Best possible', figure(ending.optimum)),
    ];
  }
  const standing = standings.at(-1);
  if (!scene || !standing) return [];
  const { best, bound, gap } = readingsOf(standing, scene.measure, ending?.type === 'choice' && ending.optimal);
  return [reading('first', 'Best found', best), reading('second', 'Proven bound', bound), reading('gap', 'Gap', gap)];
}

function row({ title, share }: Item): HTMLElement {
  const item = html('li', '', html('bdi', '', title), html('span', '', percent(share)));
  item.style.setProperty('--share', String(share));
  return item;
}

/** There is no run while a file is yet to be chosen. */
export function show(run: Run | undefined, sample: Sample): void {
  shown = run;
  const hasFailed = run?.ending?.type === 'failure';
  const scene = run?.scene;
  const { headline, detail } = statusOf(run);
  const takesFile = sample === 'places' || sample === 'ratings';
  find('div', 'stage').className = sample;
  find('section', 'result').dataset.state = run ? (run.ending?.type ?? 'running') : 'waiting';
  setText(find('p', 'headline'), headline);
  setText(find('p', 'detail'), detail);
  setText(find('p', 'summary'), scene?.summary ?? '');
  find('dl', 'readings').replaceChildren(...(run ? readings(run) : []));
  find('ul', 'warnings').replaceChildren(...Array.from(run?.warnings ?? [], (text) => html('li', '', text)));
  find('ol', 'items').replaceChildren(...itemsOf(run).map(row));
  find('section', 'chosen').hidden = itemsOf(run).length === 0;
  find('section', 'help').hidden = !(takesFile && (!run || hasFailed));
  // Until a new run has its scene, the pictures keep their room, so that the page does not jump.
  if (run && !run.ending && !scene) map.replaceChildren();
  else {
    map.toggleAttribute('hidden', !scene?.land);
    find('figure', 'figure').hidden = !scene;
  }
  drawSoon();
}
