// Whole processes, from start to exit, beside a Node that has nothing to do.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRandom } from '@drsub/core';
import { DRSUB, inFolder, runNode } from '../commands/run.ts';
import { timed, type Race, type SelfTimed } from '../race.ts';

const DIMENSION = 10;

function smallProblem(): object {
  const random = createRandom(1);
  const weights = Array.from({ length: DIMENSION }, () => random.uniform());
  const H = weights.map((a) => weights.map((b) => -a * b));
  const h = H.map((row) => -row.reduce((sum, entry) => sum + entry));
  return { objective: { type: 'quadratic', H, h }, constraint: { type: 'cardinality', k: 3 } };
}

const starting = (...args: string[]): SelfTimed => timed(() => void runNode(args));

export default function startup(): AsyncIterable<Race> {
  return inFolder(function* (folder) {
    const [empty, thread, problem] = ['empty.cjs', 'thread.cjs', 'problem.json'].map((name) => join(folder, name));
    writeFileSync(empty, '');
    writeFileSync(thread, `new (require('node:worker_threads').Worker)(${JSON.stringify(empty)});`);
    writeFileSync(problem, JSON.stringify(smallProblem()));
    yield {
      title: 'Start to exit',
      contenders: {
        node: starting(empty),
        'node and an idle thread': starting(thread),
        'drsub --help': starting(DRSUB, '--help'),
        'drsub solve': starting(DRSUB, 'solve', problem),
      },
    };
  });
}
