import { count, printable } from '@drsub/terminal';
import { describeReport, type Check } from '@drsub/testkit';
import type { Attempt, CheckResult, PluginCheck } from 'drsub';
import { shortened } from './text.ts';

const LONGEST_OPTIONS = 200;

function describeAttempt({ dimension, options, source }: Attempt): string {
  const shown = shortened(JSON.stringify(options), LONGEST_OPTIONS);
  return `dimension ${dimension}${source === 'defaults' ? '' : `, ${source} options ${shown}`}`;
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function describePlugin({ kind, name, status, reason, cases, refused }: PluginCheck): string[] {
  const checks = cases.flatMap((tried) => tried.checks);
  const namesOf = (wanted: Check['status']): Set<string> =>
    new Set(checks.filter((check) => check.status === wanted).map((check) => check.name));
  const broken = namesOf('failed');
  const held = [...namesOf('passed')].filter((check) => !broken.has(check));
  const guessed = cases.some(({ passed, source }) => !passed && source === 'generated');
  const details = [
    ...cases.flatMap((tried) => [
      `${describeAttempt(tried)}: ${tried.passed ? 'passed' : 'failed'}`,
      ...indented(describeReport(tried)),
    ]),
    ...refused.flatMap((tried) => [`${describeAttempt(tried)}: refused`, ...indented(tried.error.split('\n'))]),
    ...(held.length > 0 ? [`checks that held: ${held.join(', ')}`] : []),
    ...(guessed ? ['If it is not meant for such options, give your own with --options.'] : []),
    ...(reason?.split('\n') ?? []),
  ];
  return [`${kind} ${name}: ${status}`, ...indented(details), ''];
}

export function describeCheck({ plugins }: CheckResult): string {
  const passed = plugins.filter(({ status }) => status === 'passed').length;
  const total = `${passed} of ${count(plugins.length, 'plugin')} passed.`;
  return [...plugins.flatMap(describePlugin), total].map(printable).join('\n');
}
