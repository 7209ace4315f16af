import { autoPlugin } from './auto.ts';
import { pipagePlugin } from './pipage.ts';
import { swapPlugin } from './swap.ts';

export { auto, type AutoRoundingOptions } from './auto.ts';
export { pipage } from './pipage.ts';
export { swap } from './swap.ts';

/** Every plugin of this package, for a runtime of your own. */
export const plugins = [autoPlugin, pipagePlugin, swapPlugin] as const;
