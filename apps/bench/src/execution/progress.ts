import { drawBar } from '@drsub/terminal';
import type { Session } from '../session.ts';
import type { Job } from '../model.ts';

/** In ms. */
const REDRAW = 250;
const PLAIN_LINE = 10_000;

interface Progress {
  finish(job: Job): void;
  stop(): void;
}

export function formatDuration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return `${seconds} s`;
  return minutes < 60 ? `${minutes} min ${seconds % 60} s` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** A bar on a terminal, and elsewhere a line now and then. Both go by cost, since the longest trials come first. */
export function trackProgress(
  jobs: readonly Job[],
  { statusLine, note }: Pick<Session, 'statusLine' | 'note'>,
): Progress {
  const totalCost = jobs.reduce((sum, { cost }) => sum + cost, 0);
  const start = performance.now();
  let done = 0;
  let share = 0;
  let expectedEnd = -Infinity;
  let lastLine = start;

  const describe = (): string => {
    const left = expectedEnd - performance.now();
    return `${done}/${jobs.length} trials${left > 0 ? `, about ${formatDuration(left)} left` : ''}`;
  };
  const timer = setInterval(() => statusLine.show(`${drawBar(share)} ${describe()}`), REDRAW);

  return {
    finish({ cost }) {
      const now = performance.now();
      done++;
      share += totalCost > 0 ? cost / totalCost : 1 / jobs.length;
      if (share > 0) expectedEnd = start + (now - start) / share;
      if (done === jobs.length) note(`Ran ${done}/${done} trials in ${formatDuration(now - start)}.`);
      else if (!statusLine.interactive && now - lastLine >= PLAIN_LINE) {
        lastLine = now;
        note(describe());
      }
    },
    stop() {
      clearInterval(timer);
      statusLine.clear();
    },
  };
}
