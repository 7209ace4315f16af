import { fault, form, requestOf, sampleNamed, setRunning, showFields, showValues } from './controls.ts';
import { all, find } from './dom.ts';
import { setUpHeader } from './header.ts';
import { startJob, type Job } from './job.ts';
import { Run } from './run.ts';
import { show } from './view.ts';

let job: Job | undefined;

/** Runs the sample that the address names, in place of any run that is under way. */
function restart(): void {
  job?.discard();
  const sample = sampleNamed(location.hash.slice(1));
  showFields(sample);
  const [request, text] = [requestOf(sample), fault()];
  const run = (request ?? text) ? new Run() : undefined;
  const update = (): void => {
    setRunning(run !== undefined && !run.ending);
    show(run, sample);
  };
  if (text) run?.record({ type: 'end', ending: { type: 'failure', text } });
  else if (request) {
    job = startJob(request, (message) => {
      run?.record(message);
      update();
    });
  }
  update();
}

function open(sample: string): void {
  history.replaceState(null, '', `#${sample}`);
  restart();
}

for (const button of all('button', '#samples')) button.addEventListener('click', () => open(button.value));
addEventListener('hashchange', restart);
form.addEventListener('input', showValues);
form.addEventListener('change', restart);
form.addEventListener('submit', (event) => {
  event.preventDefault();
  restart();
});
addEventListener('dragover', (event) => event.preventDefault());
addEventListener('drop', (event) => {
  // A field takes what is dropped on it.
  if (!event.dataTransfer?.files.length || (event.target as Element).matches('[type=file]')) return;
  event.preventDefault();
  const sample = ['films', 'trap', 'ratings'].includes(location.hash.slice(1)) ? 'ratings' : 'places';
  all('input', `#${sample}`)[0].files = event.dataTransfer.files;
  open(sample);
});
find('button', 'stop').addEventListener('click', () => job?.stop());

setUpHeader();
showValues();
restart();
