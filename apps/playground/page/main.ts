import type { Race } from '../src/messages.ts';
import { Controls } from './controls.ts';
import { find } from './dom.ts';
import { startJob } from './job.ts';
import { createRun, record, type Run } from './run.ts';
import { View } from './view.ts';

const controls = new Controls();
const view = new View();
let cancel: (() => void) | undefined;

function show(run: Run): void {
  controls.setRunning(run.state === 'running');
  view.show(run);
}

function titleOf({ algorithm, transform }: Race): string {
  if (transform) return `${algorithm}, ${transform} transform`;
  return algorithm === 'bga' ? 'Boosted ascent (bga)' : algorithm;
}

function begin(race: Race): void {
  const run = createRun('running', 'file' in race.on ? `Reading ${race.on.file.name}…` : '', titleOf(race));
  run.needsFile = 'file' in race.on;
  const stop = startJob(race, (message) => {
    record(run, message);
    show(run);
  });
  cancel = () => {
    if (run.state !== 'running') return;
    stop();
    run.state = 'cancelled';
    show(run);
  };
  show(run);
}

function restart(): void {
  cancel?.();
  controls.refresh();
  const error = controls.fault();
  const race = controls.race();
  if (error !== undefined) show({ ...createRun('failed', ''), error });
  else if (race) begin(race);
  else show({ ...createRun('waiting', ''), needsFile: true });
}

controls.form.addEventListener('change', restart);
controls.form.addEventListener('submit', (event) => {
  event.preventDefault();
  restart();
});
find('button', 'cancel').addEventListener('click', () => cancel?.());
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  controls.take(event.dataTransfer.files);
  restart();
});

restart();
startJob('catalogue', (message) => {
  if (message.type === 'catalogue') controls.offer(message.catalogue);
  if (message.type === 'failed') find('p', 'about').textContent = `The methods could not be listed. ${message.text}`;
});
