// What every selection needs. This is no part of the public API.
export { exactPlugin } from './exact.ts';
