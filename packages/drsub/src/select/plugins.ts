import { plugins as bounds } from '@drsub/bounds';
import { plugins as constraints } from '@drsub/constraints';
import type { Plugins } from '@drsub/core';
import { coveragePlugin, facilityLocationPlugin, graphCutPlugin } from '@drsub/objectives/internal';
import { plugins as oracles } from '@drsub/oracles';
import { plugins as roundings } from '@drsub/rounding';
import { plugins as transforms } from '@drsub/transforms';

/** All that a selection needs, unless it names an objective or a constraint. */
export const essentials: Plugins = [
  facilityLocationPlugin,
  coveragePlugin,
  graphCutPlugin,
  constraints,
  oracles,
  transforms,
  roundings,
  bounds,
];
