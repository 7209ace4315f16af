// What the front door shares with the runtime. It is no part of the public API, and may change in any release.
export { blaming } from './parts/blame.ts';
export { runOptions } from './run/solve.ts';
