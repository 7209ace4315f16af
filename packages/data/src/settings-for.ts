import type * as z from 'zod';
import { applies } from './kinds.ts';
import type { DataKind } from './options.ts';
import { dataSettings } from './settings.ts';

/** The settings that apply to any of these kinds. */
export const settingsFor = (kinds: readonly DataKind[]): z.ZodRawShape =>
  Object.fromEntries(Object.entries(dataSettings).filter(([setting]) => kinds.some((kind) => applies(setting, kind))));
