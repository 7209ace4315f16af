export { assertConforms, checkPart, type CheckPartOptions } from './check.ts';
export { describeReport, type Check, type Counterexample, type Report } from './report.ts';
