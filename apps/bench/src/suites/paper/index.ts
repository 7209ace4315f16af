import { paperClaims } from './claims.ts';
import { suiteSchema, type Suite } from '../schema.ts';
import { minimaxSuites } from './minimax.ts';
import { offlineSuites } from './offline.ts';
import { onlineSuites } from './online.ts';
import { FULL, SMALL } from './sizes.ts';

const SHRUNK = "This is a small run, far below the paper's sizes: its numbers and verdicts say nothing of the paper.";

/** The paper's 24 suites, by id. */
export function paperSuites(small = false): Map<string, Suite> {
  const declared = [offlineSuites, onlineSuites, minimaxSuites].flatMap((suitesAt) => suitesAt(small ? SMALL : FULL));
  return new Map(
    declared.map((declaration) => {
      const suite = suiteSchema.parse({ ...declaration, claims: paperClaims[declaration.id] });
      const marked = { description: `${suite.description} (small)`, choices: [SHRUNK, ...suite.choices] };
      return [suite.id, small ? { ...suite, ...marked } : suite];
    }),
  );
}
