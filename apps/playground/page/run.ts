import type { Progress } from 'drsub';
import type { Finish, Lane, Message } from '../src/messages.ts';

export interface Track {
  readonly lane: Lane;
  readonly title: string;
  readonly curve: Progress[];
  finish?: Finish;
}

/** All that is known of one race. */
export interface Run {
  state: 'waiting' | 'running' | 'done' | 'cancelled' | 'failed';
  summary: string;
  error: string;
  /** Until a ratings file has been read. */
  needsFile?: boolean;
  optimum?: number;
  /** The tightest that either method has proven. */
  bound: number;
  readonly tracks: Record<Lane, Track>;
  readonly warnings: Set<string>;
}

export function createRun(state: Run['state'], summary: string, title = ''): Run {
  return {
    state,
    summary,
    error: '',
    bound: Infinity,
    tracks: {
      plain: { lane: 'plain', title: 'Plain ascent (ga)', curve: [] },
      chosen: { lane: 'chosen', title, curve: [] },
    },
    warnings: new Set(),
  };
}

export const boundOf = ({ selection, upperBound }: Finish): number | null => (selection ?? { upperBound }).upperBound;

export function record(run: Run, message: Message): void {
  switch (message.type) {
    case 'posed':
      run.summary = message.summary;
      run.needsFile = false;
      run.optimum = message.optimum;
      break;
    case 'progress':
      run.tracks[message.lane].curve.push(message.progress);
      run.bound = Math.min(run.bound, message.progress.bound ?? Infinity);
      break;
    case 'finish':
      run.tracks[message.lane].finish = message.finish;
      run.bound = Math.min(run.bound, boundOf(message.finish) ?? Infinity);
      break;
    case 'warning':
      run.warnings.add(message.text);
      break;
    case 'failed':
      run.state = 'failed';
      run.summary = '';
      run.error = message.text;
      break;
    case 'done':
      run.state = 'done';
  }
}
