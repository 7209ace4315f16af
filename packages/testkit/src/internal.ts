// What drsub's own packages share. It is no part of the public API, and may change in any release.
export { sampleProblem } from './samples/problem.ts';
