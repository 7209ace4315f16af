// The picture of `--map`: the rows, the chosen items and their cells.
import { count, grouped } from '@drsub/terminal';
import { group, max, range } from 'd3-array';
import { polygonHull } from 'd3-polygon';
import type { ReportedSelection } from '../output/selection.ts';
import { shortened } from '../output/text.ts';
import { escapeXml, picture } from '../plot/svg.ts';
import { cellsOf } from './cells.ts';
import { componentsOf } from './components.ts';
import { globeView } from './globe.ts';
import { Lettering, linesOf } from './labels.ts';
import { planeView } from './plane.ts';
import { sceneOf, type Geography, type Scene } from './scene.ts';
import { FRAME, pathOf, pixels, type Point, type View } from './view.ts';

const PALETTE = [
  '#4269d0',
  '#e08a00',
  '#3ca951',
  '#e5533d',
  '#a463f2',
  '#1aa5b0',
  '#9c6b4e',
  '#e8669f',
  '#8a9a12',
  '#274a78',
];
const INK = { text: '#111111', faint: '#666666', grid: '#e2e2e2', unserved: '#9a9a9a' };
/** Past these numbers of chosen items, names and then cells would hide the points. */
const MOST = { named: 50, outlined: 400 };
const LONGEST = { name: 24, tip: 120, line: 108 };

function viewOf(
  { metric, rows, sites, chosen }: Scene,
  { featureNames = [], coordinates }: Geography['features'],
): View {
  const points = [rows, sites, chosen].flatMap((layer) => layer.points);
  if (metric === 'haversine') return globeView(points);
  const columns = points[0].length;
  if (columns > 2 || metric === 'cosine') {
    const { along, share } = componentsOf(rows.points.length > 2 ? rows.points : points);
    const of = `${metric === 'cosine' ? 'the directions of ' : ''}${count(columns, 'feature')}`;
    const caption = `The two leading components of ${of}, with ${Math.floor(100 * share + 1e-6)}% of the variance`;
    return planeView(points, { along, caption });
  }
  const names = ['the first feature', 'the second feature'].map((name, column) =>
    column < featureNames.length ? `"${shortened(featureNames[column], LONGEST.name)}"` : name,
  );
  if (columns === 1) {
    const line = planeView(points, { along: ([x]) => [x, 0], back: ([x]) => [x], caption: `Across is ${names[0]}` });
    return { ...line, ticks: line.ticks.filter(({ side }) => side === 'below') };
  }
  // North is up under any metric.
  const [across, up] = coordinates?.latitude === 0 || featureNames.join().toLowerCase() === 'y,x' ? [1, 0] : [0, 1];
  const along = (row: ArrayLike<number>): Point => [row[across], row[up]];
  return planeView(points, { along, back: along, caption: `Across is ${names[across]}, and up is ${names[up]}` });
}

/** Each takes the ink whose nearest use is farthest, so that neighbours differ. */
function inksOf(places: readonly Point[]): string[] {
  const uses = PALETTE.map((): Point[] => []);
  return places.map(([x, y]) => {
    const clearance = uses.map((others) => Math.min(...others.map((other) => Math.hypot(other[0] - x, other[1] - y))));
    const ink = clearance.indexOf(Math.max(...clearance));
    uses[ink].push([x, y]);
    return PALETTE[ink];
  });
}

const circle = ([x, y]: Point, radius: number, rest = '/>'): string =>
  `<circle cx="${pixels(x)}" cy="${pixels(y)}" r="${pixels(radius)}"${rest}`;

/** A dot's area is in proportion to its weight, down to the least that shows. */
function radiiOf({ rows: { indices }, weights }: Scene): number[] {
  const plain = indices.length > 1500 ? 1.4 : 2.5;
  const heaviest = weights && max(indices, (row) => weights[row]);
  return indices.map((row) => (weights && heaviest ? Math.max(1, 7 * Math.sqrt(weights[row] / heaviest)) : plain));
}

function notesOf({ rows, sites, chosen }: Scene, view: View, radius: number | undefined): string {
  const sampled = Object.entries({ row: rows, 'other site': sites, 'chosen item': chosen })
    .filter(([, layer]) => layer.indices.length < layer.total)
    .map(([noun, layer]) => `${grouped(layer.indices.length)} of ${count(layer.total, noun)}`);
  const cell = view.invert
    ? `A cell is what lies nearest to its item${radius === undefined ? '' : ', within the radius'}.`
    : "A cell is the outline of an item's rows; cells overlap where other components part them.";
  return [
    view.caption,
    chosen.total > MOST.outlined ? 'The cells are too many to outline.' : cell,
    ...(sampled.length > 0 ? [`Drawn is a random sample: ${sampled.join(', ')}.`] : []),
  ].join(' ');
}

export function drawMap(
  title: string,
  geography: Geography,
  { indices, assignments = [], problem = '' }: ReportedSelection,
  nameOf: (item: number) => string,
): string {
  const scene = sceneOf(geography, indices);
  const { rows, sites, chosen, metric, weights } = scene;
  const view = viewOf(scene, geography.features);
  const [dots, spares, marks] = [rows, sites, chosen].map((layer) => layer.points.map(view.project));
  const inks = inksOf(marks);
  const inkByItem = new Map(chosen.indices.map((item, i) => [item, inks[i]]));
  const inkOf = (item: number): string =>
    item < 0 ? INK.unserved : (inkByItem.get(item) ?? PALETTE[item % PALETTE.length]);
  const dotsByItem = group(range(dots.length), (dot) => assignments[rows.indices[dot]]);

  function outlines(): string[] {
    if (chosen.total === 0 || chosen.total > MOST.outlined) return [];
    const radius = geography.radius ?? Infinity;
    if (view.invert) return cellsOf({ chosen: chosen.points, metric, radius }, view.invert, view.height);
    return chosen.indices.map((item, i) => {
      const hull = polygonHull([marks[i], ...(dotsByItem.get(item) ?? []).map((dot) => dots[dot])]);
      return hull ? `${pathOf(hull)}Z` : '';
    });
  }
  const cells = outlines().map((path, i) => path && `<path d="${path}" fill="${inks[i]}" stroke="${inks[i]}"/>`);
  const radii = radiiOf(scene);
  const served = Array.from(
    dotsByItem,
    ([item, own]) => `<g fill="${inkOf(item)}">${own.map((dot) => circle(dots[dot], radii[dot])).join('')}</g>`,
  );
  const isFew = chosen.total <= MOST.named;
  const items = chosen.indices.map((item, i) =>
    circle(
      marks[i],
      isFew ? 5 : 2.5,
      ` fill="${inks[i]}"><title>${escapeXml(shortened(nameOf(item), LONGEST.tip))}</title></circle>`,
    ),
  );

  const lettering = new Lettering();
  const ticks = view.ticks.map((tick) => lettering.tick(tick)).join('');
  for (const mark of marks) lettering.avoid(mark);
  const names = isFew
    ? chosen.indices.map((item, i) => lettering.beside(shortened(nameOf(item), LONGEST.name), marks[i])).join('')
    : '';
  const bottom = FRAME.top + view.height;
  const task = `${problem.charAt(0).toUpperCase()}${problem.slice(1)}.`;
  const notes = [task, notesOf(scene, view, geography.radius)].flatMap((text) =>
    linesOf(shortened(text, 400), LONGEST.line),
  );
  const edge = view.edge ?? `M${FRAME.left} ${FRAME.top}h${FRAME.width}V${bottom}H${FRAME.left}Z`;

  const body = [
    `<clipPath id="ground"><path d="${edge}"/></clipPath><path d="${view.grid}" fill="none" stroke="${INK.grid}"/>`,
    `<g id="cells" clip-path="url(#ground)" fill-opacity="0.1" fill-rule="evenodd" stroke-opacity="0.6">${cells.join('')}</g>`,
    `<path d="${edge}" fill="none" stroke="${INK.unserved}"/>`,
    `<g id="rows" fill-opacity="0.7">${served.join('')}</g>`,
    `<path id="sites" d="${spares.map(([x, y]) => `${pathOf([[x - 3, y - 3]])}h6v6h-6Z`).join('')}" fill="none" stroke="${INK.faint}"/>`,
    `<g id="chosen" stroke="${INK.text}" stroke-width="${isFew ? 2 : 1}">${items.join('')}</g>`,
    `<g font-size="11" fill="${INK.faint}">${ticks}</g>`,
    `<g id="names" font-size="11" font-weight="bold" fill="${INK.text}" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${names}</g>`,
    `<g id="notes" font-size="12" fill="${INK.faint}">`,
    ...notes.map((line, i) => `<text x="16" y="${bottom + 42 + 16 * i}">${escapeXml(line)} </text>`),
    '</g>',
  ];
  const keys: [string, string][] = [
    [INK.text, '◉ chosen'],
    [PALETTE[0], `● a row, in the colour of its item${weights ? ' and sized by weight' : ''}`],
  ];
  if (dotsByItem.has(-1)) keys.push([INK.unserved, '● not served']);
  if (sites.total > 0) keys.push([INK.faint, '□ another site']);
  return picture(title, keys, bottom + 40 + 16 * notes.length, body.join('\n'));
}
