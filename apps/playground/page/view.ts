import { card } from './card.ts';
import { drawChart } from './chart.ts';
import { find, html, setText } from './dom.ts';
import type { Run } from './run.ts';

/** A trap is solved within a frame or two, so the curves take at least this many milliseconds to cross the chart. */
const SWEEP = 1500;

const LINES = 'Bold: best so far. Faint: current value.';

const STATUS: Record<Run['state'], string> = {
  waiting: '',
  running: 'Running…',
  done: 'Done.',
  cancelled: 'Cancelled.',
  failed: '',
};

/** Shows the latest run, and draws at most once a frame however fast its progress comes. */
export class View {
  readonly #chart = find('svg', 'chart');
  #run: Run | undefined;
  #firstDrawn: number | undefined;
  #due = false;

  constructor() {
    new ResizeObserver(() => this.#schedule()).observe(this.#chart);
  }

  show(run: Run): void {
    const fresh = run !== this.#run;
    this.#run = run;
    if (fresh) {
      this.#firstDrawn = undefined;
      this.#draw();
    } else this.#schedule();
  }

  #schedule(): void {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => {
      this.#due = false;
      this.#draw();
    });
  }

  /** How much of the chart's width the curves may cover by now. */
  #share({ state, tracks }: Run): number {
    if ((state !== 'running' && state !== 'done') || matchMedia('(prefers-reduced-motion)').matches) return 1;
    if (tracks.chosen.curve.length === 0) return 0;
    this.#firstDrawn ??= performance.now();
    return Math.min(1, (performance.now() - this.#firstDrawn) / SWEEP);
  }

  #draw(): void {
    const run = this.#run;
    if (!run) return;
    const share = this.#share(run);
    const blank = run.state === 'waiting' || run.state === 'failed';
    setText(find('p', 'error'), run.error);
    setText(find('p', 'summary'), run.summary);
    setText(find('p', 'status'), STATUS[share < 1 ? 'running' : run.state]);
    find('ul', 'warnings').replaceChildren(...Array.from(run.warnings, (text) => html('li', '', text)));
    const cards = blank ? [] : Object.values(run.tracks).map((track) => card(track, run.optimum, share === 1));
    find('div', 'lanes').replaceChildren(...cards);
    const key = blank ? [] : Object.values(run.tracks).map(({ lane, title }) => html('span', lane, title));
    find('p', 'key').replaceChildren(...key, ...(blank ? [] : [html('small', 'aside', LINES)]));
    find('div', 'format').hidden = !(blank && run.needsFile);
    find('section', 'answers').hidden = blank && run.warnings.size === 0;
    this.#chart.toggleAttribute('hidden', blank);
    if (run.tracks.chosen.curve.length > 0 && !blank) drawChart(this.#chart, run, share);
    else this.#chart.replaceChildren();
    if (share < 1 && this.#firstDrawn !== undefined) this.#schedule();
  }
}
