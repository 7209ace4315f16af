// The buttons of the samples and the form under them.
import type { Request } from '../src/messages.ts';
import { all, find } from './dom.ts';

export type Sample = Request['sample'];

const SAMPLES: readonly Sample[] = ['depots', 'masts', 'films', 'trap', 'places', 'ratings'];

export const form = find('form', 'controls');

export const sampleNamed = (name: string): Sample => SAMPLES.find((sample) => sample === name) ?? 'depots';

/** Leaves only the fields and the help that apply. */
export function showFields(sample: Sample): void {
  for (const button of all('button', '#samples')) button.ariaPressed = String(button.value === sample);
  for (const fields of all('fieldset', 'form')) fields.hidden = fields.disabled = fields.id !== sample;
  for (const help of all('div', '#help')) help.hidden = help.dataset.sample !== sample;
}

/** Writes each slider's value in its label. */
export function showValues(): void {
  for (const value of all('b', 'label'))
    value.textContent = value.closest('label')?.querySelector('input')?.value ?? '';
}

/** What is wrong with a field, if anything is. */
export function fault(): string | undefined {
  const field = form.querySelector<HTMLInputElement>('input:invalid');
  return field ? `${field.labels?.[0].textContent.trim() ?? field.name}: ${field.validationMessage}` : undefined;
}

/** Nothing, while a file is yet to be chosen. */
export function requestOf(sample: Sample): Request | undefined {
  const fields = new FormData(form);
  const fileIn = (name: string): File | undefined => {
    const entry = fields.get(name);
    return entry instanceof File && entry.name ? entry : undefined;
  };
  const [k, file] = [Number(fields.get('k')), fileIn('file')];
  switch (sample) {
    case 'depots':
    case 'films':
      return { sample, k };
    case 'masts':
      return { sample, k, radius: Number(fields.get('radius')) };
    case 'trap':
      return { sample, k, monotone: fields.get('shape') === 'monotone', fromOrigin: fields.get('start') === 'origin' };
    case 'places':
      return file && { sample, k, file, weightColumn: String(fields.get('weightColumn')).trim() || undefined };
    case 'ratings':
      return file && { sample, k, file, titles: fileIn('titles') };
  }
}

export function setRunning(running: boolean): void {
  const stop = find('button', 'stop');
  // A disabled button would lose the keyboard's place.
  if (!running && document.activeElement === stop) find('button', 'run').focus();
  stop.disabled = !running;
}
