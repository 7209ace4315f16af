import { parseOptions } from '@drsub/core';
import type { Claim } from '../model.ts';
import { claimTestSchema, type ClaimTest } from '../claims.ts';
import { compare, type Evidence, type Verdict } from './compare.ts';
import type { SuiteOutcome } from './runs.ts';

export interface Judgement {
  readonly text: string;
  readonly verdict: Verdict;
  readonly dependsOnMachine: boolean;
  readonly test: ClaimTest;
  readonly evidence: readonly Evidence[];
}

/** One contradiction sinks a claim about several rivals; it stands only if it holds against each. */
function combine(evidence: readonly Evidence[]): Verdict {
  if (evidence.some(({ verdict }) => verdict === 'contradicted')) return 'contradicted';
  return evidence.every(({ verdict }) => verdict === 'reproduced') ? 'reproduced' : 'inconclusive';
}

export function judge(claim: Claim, outcome: SuiteOutcome): Judgement {
  const test = parseOptions(claimTestSchema, claim.test, `a claim of ${outcome.summary.id}`);
  const evidence = [test.than].flat().map((than) => compare(test, than, outcome));
  const dependsOnMachine = test.measure === 'seconds' || test.equal === 'seconds';
  return { text: claim.text, verdict: combine(evidence), dependsOnMachine, test, evidence };
}
