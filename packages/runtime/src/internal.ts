// What the front door shares with the runtime. It is no part of the public API, and may change in any release.
export { offlineRuntime, type OfflineRuntime } from './offline.ts';
export { blaming } from './parts/blame.ts';
export { Registry } from './parts/registry.ts';
export { wasCutShort } from './run/driver.ts';
export { runOptions } from './run/solve.ts';
export { warningsFor, type Warnings } from './warnings.ts';
