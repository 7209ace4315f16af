// Spells out `extends` and sweeps, which leaves plain suites.
import type { Issue, Path } from 'drsub';
import { methodsOfClaim } from '../claims.ts';
import { partsShape, problemShape, type Suite, type SuiteMethod } from './schema.ts';
import { variantsOf } from './sweep.ts';

export interface PlainSuite extends Omit<Suite, 'extends' | 'sweep' | 'methods'> {
  /** Each with the place that its faults are reported at. */
  readonly methods: readonly (Omit<SuiteMethod, 'sweep'> & { readonly path: Path })[];
}

/** What a suite takes from the one it extends. The paper's figures and claims hold for the paper's problem alone. */
function inherit(suite: Suite, base: Suite): PlainSuite {
  const same = Object.keys(suite.problem).length === 0 && !suite.ratings && !suite.sweep;
  return {
    ...base,
    ...suite,
    problem: { ...base.problem, ...suite.problem },
    methods: base.methods.map(({ paper, ...method }) => ({
      ...method,
      ...(same && paper && { paper }),
      path: ['extends', method.label],
    })),
    claims: [...(same ? base.claims : []), ...suite.claims],
    choices: [...base.choices, ...suite.choices],
  };
}

/** The suites that one declaration stands for. Its faults join `issues`. */
export function expand(suite: Suite, builtIns: ReadonlyMap<string, Suite>, issues: Issue[]): PlainSuite[] {
  const fault = (path: Path, message: string): void => void issues.push({ code: 'invalid-input', path, message });
  const base = suite.extends === undefined ? undefined : builtIns.get(suite.extends);
  if (suite.extends !== undefined && !base) {
    fault(['extends'], 'there is no built-in suite of this name. "drsub-bench list" names them');
    return [];
  }
  const whole: PlainSuite = base ? inherit(suite, base) : { ...suite, methods: [] };

  const added = suite.methods.flatMap(({ sweep, ...method }, index) => {
    const path = ['methods', index];
    const variants = variantsOf(method, sweep, { roots: Object.keys(partsShape), path: [...path, 'sweep'], issues });
    return variants.map(({ value, setting }) => ({
      ...value,
      label: setting ? `${value.label} ${setting}` : value.label,
      path,
    }));
  });
  const methods = [...whole.methods, ...added];
  if (methods.length === 0) fault(['methods'], 'a suite needs at least one method');
  const labels = new Set<string>();
  for (const { label, path } of methods) {
    if (labels.has(label)) fault([...path, 'label'], `two methods have the label ${JSON.stringify(label)}`);
    labels.add(label);
  }
  suite.claims.forEach(({ test }, index) => {
    const missing = methodsOfClaim(test).filter((label) => !labels.has(label));
    if (missing.length > 0) fault(['claims', index, 'test'], `no method has the label ${JSON.stringify(missing[0])}`);
  });

  const problems = variantsOf(whole.problem, suite.sweep, {
    roots: Object.keys(problemShape),
    path: ['sweep'],
    issues,
  });
  return problems.map(({ value: problem, setting }, index) => ({
    ...whole,
    problem,
    methods,
    ...(setting && { id: `${suite.id}-${index + 1}`, description: `${whole.description ?? suite.id}: ${setting}` }),
  }));
}
