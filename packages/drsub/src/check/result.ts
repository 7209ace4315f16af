import type { Kind } from '@drsub/core';
import type { Report } from '@drsub/testkit';

/** One way to make a plugin's part. */
export interface Attempt {
  readonly options: Readonly<Record<string, unknown>>;
  /** Where the options came from. */
  readonly source: 'given' | 'example' | 'defaults' | 'generated';
  readonly dimension: number;
}

export interface PluginCheck {
  readonly kind: Kind;
  readonly name: string;
  /** `unchecked` when nothing could be tried. `reason` then says why, and what to do. */
  readonly status: 'passed' | 'failed' | 'unchecked';
  readonly reason?: string;
  /** Each part that was made and checked, up to the first that failed. */
  readonly cases: readonly (Attempt & Report)[];
  /** The options and dimensions that the plugin would not take. */
  readonly refused: readonly (Attempt & { readonly error: string })[];
}

export interface CheckResult {
  readonly version: 1;
  /** Whether every plugin passed. */
  readonly passed: boolean;
  readonly seed: number;
  readonly plugins: readonly PluginCheck[];
}
