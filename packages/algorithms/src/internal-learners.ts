// The learners that `auto` is made of, which a selection need not load. This is no part of the public API.
export { autoBandit } from './bandit/auto.ts';
export { obga } from './online/ascent.ts';
export { Hedge } from './online/hedge.ts';
