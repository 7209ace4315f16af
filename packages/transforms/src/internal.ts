// What every selection needs. This is no part of the public API.
export { downClosedPlugin } from './down-closed.ts';
export { monotonePlugin } from './monotone.ts';
export { nonmonotonePlugin } from './nonmonotone.ts';
