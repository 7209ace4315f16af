// What a steady-state iteration adds to the heap, on the parts as `solve` wires and guards them.
import * as methods from '@drsub/algorithms';
import { createRandom, type OfflineAlgorithm, type OnlineAlgorithm, type RunParts } from '@drsub/core';
import { solve, type Problem } from 'drsub';
import { bytesPerStep } from '../heap.ts';
import { monotoneQuadratic, randomPolytope } from '../instances.ts';
import type { Finding } from '../race.ts';

const DIMENSION = 50;
const STEPS = 5000;
const LONG = 1_000_000;

const METHODS: Record<string, OfflineAlgorithm | OnlineAlgorithm> = {
  'GA(5)': methods.ga({ batch: 5, iterations: LONG }),
  'BGA(5)': methods.bga({ batch: 5, iterations: LONG }),
  CG: methods.cg({ iterations: LONG }),
  SCG: methods.scg({ iterations: LONG }),
  'Measured FW': methods.measuredFw({ iterations: LONG }),
  'OGA(5)': methods.oga({ batch: 5 }),
  'OBGA(5)': methods.obga({ batch: 5 }),
  'Bandit-BGA': methods.banditBga({ horizon: LONG }),
  'Meta-FW-VR, K = 4': methods.metaFwVr({ learners: 4, horizon: LONG }),
  'Mono-FW, K = 4': methods.monoFw({ learners: 4, horizon: LONG }),
  'Bandit-FW, K = 4': methods.banditFw({ learners: 4, block: 8, horizon: LONG }),
};

export default async function* allocation(): AsyncIterable<Finding> {
  const random = createRandom(1);
  const objective = { type: 'quadratic' as const, ...monotoneQuadratic(random, DIMENSION) };
  const sets = {
    cardinality: { type: 'cardinality' as const, k: 5 },
    polytope: { type: 'polytope' as const, ...randomPolytope(random, 10, DIMENSION) },
  };
  for (const [title, method] of Object.entries(METHODS)) {
    const cells: Record<string, string> = {};
    for (const [name, constraint] of Object.entries(sets)) {
      const parts = await partsOf({ objective, constraint, oracle: { type: 'gaussian-noise', sigma: 1 } }, method);
      cells[name] = `${Math.round(bytesPerStep(stepOf(method, parts), STEPS))} B`;
    }
    yield { title, cells };
  }
}

/** Solves with a method that has the same needs, and only keeps what it is given. */
async function partsOf(problem: Problem, method: OfflineAlgorithm | OnlineAlgorithm): Promise<RunParts> {
  const given: RunParts[] = [];
  const x = new Float64Array(DIMENSION);
  const algorithm: OfflineAlgorithm = {
    needs: method.needs,
    defaultTransform: method.defaultTransform?.bind(method),
    start(parts) {
      given.push(parts);
      return { steps: 1, step: () => true, current: () => x, answer: () => ({ x }) };
    },
  };
  await solve({ ...problem, algorithm, bounds: [] });
  return given[0];
}

function stepOf(method: OfflineAlgorithm | OnlineAlgorithm, parts: RunParts): () => unknown {
  if ('start' in method) {
    const search = method.start(parts);
    return () => search.step();
  }
  const { objective, oracle, random } = parts;
  const policy = method.learn(parts);
  const observe = oracle.observe(objective, random, new Float64Array(DIMENSION).fill(1));
  const memo = new Float64Array(policy.memoLength);
  const feedback = { gradients: [] as Float64Array[], reward: NaN };
  return () => {
    const { play, queries } = policy.ask(random, memo);
    for (let i = 0; i < queries.length; i++)
      observe(queries[i], (feedback.gradients[i] ??= new Float64Array(DIMENSION)));
    if (method.feedback === 'reward') feedback.reward = objective.value(play);
    policy.tell(memo, feedback);
  };
}
