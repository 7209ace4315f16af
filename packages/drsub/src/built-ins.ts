import { plugins as algorithms } from '@drsub/algorithms';
import { plugins as bounds } from '@drsub/bounds';
import { plugins as constraints } from '@drsub/constraints';
import type { Plugins, PluginsIn } from '@drsub/core';
import { plugins as objectives } from '@drsub/objectives';
import { plugins as oracles } from '@drsub/oracles';
import { plugins as roundings } from '@drsub/rounding';
import { plugins as transforms } from '@drsub/transforms';
import { autoPlugin } from './auto/plugin.ts';

export const builtIns: Plugins = [
  objectives,
  constraints,
  oracles,
  transforms,
  autoPlugin,
  algorithms,
  roundings,
  bounds,
];

export type BuiltIn = PluginsIn<
  [
    typeof objectives,
    typeof constraints,
    typeof oracles,
    typeof transforms,
    typeof autoPlugin,
    typeof algorithms,
    typeof roundings,
    typeof bounds,
  ]
>;
