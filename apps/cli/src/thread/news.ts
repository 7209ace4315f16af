import { drawBar, type StatusLine } from '@drsub/terminal';
import { formatNumber } from '../output/numbers.ts';
import type { News } from './messages.ts';

export function showNews(news: News, statusLine: StatusLine): void {
  if ('line' in news) {
    statusLine.write(`${news.line}\n`);
    return;
  }
  const { iteration, iterations, best } = news.progress;
  statusLine.show(
    `${drawBar(iteration / Math.max(1, iterations))} ${iteration}/${iterations}  best ${formatNumber(best)}`,
  );
}
