import { plugins as constraints } from '@drsub/constraints';
import type { Plugins } from '@drsub/core';
import { plugins as objectives } from '@drsub/objectives';
import { plugins as oracles } from '@drsub/oracles';
import { plugins as transforms } from '@drsub/transforms';

/** Every part that a request may name. It names no method: that is always `auto`. */
export const catalogue: Plugins = [objectives, constraints, oracles, transforms];
