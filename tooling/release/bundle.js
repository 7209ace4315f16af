import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { run } from './run.js';

const RATINGS = '[[5, 4, 0], [0, 3, 5]]';

/** Each page, what it prints, and the parts that its bundle must leave out. */
const PAGES = {
  select: [
    `import { select } from 'drsub/select';
     select({ ratings: ${RATINGS}, k: 2 }).then(({ selection }) => console.log(selection.value));`,
    '5',
    /\/testkit\/|\/online\/learner/,
  ],
  solve: [
    `import { solve } from 'drsub';
     const objective = { type: 'facility-location', utility: ${RATINGS} };
     solve({ objective, constraint: { type: 'cardinality', k: 2 }, rounding: 'auto' })
       .then(({ selection }) => console.log(selection.value));`,
    '5',
    /\/formats\//,
  ],
  part: [
    `import { cardinality } from 'drsub/constraints';
     console.log(cardinality({ dimension: 3, k: 1 }).dimension);`,
    '3',
    /\/polytope|\/knapsack/,
  ],
};

/** Bundles pages for a browser from the installed package, and runs the bundles. */
export async function checkBundles(project) {
  for (const [name, [source, printed, unused]] of Object.entries(PAGES)) {
    const input = join(project, `${name}.js`);
    writeFileSync(input, source);
    const outDir = `bundled-${name}`;
    const rolldownOptions = { input, output: { entryFileNames: 'page.js' } };
    const settings = { root: project, configFile: false, logLevel: 'silent' };
    const { output } = await build({ ...settings, build: { outDir, modulePreload: false, rolldownOptions } });
    const kept = output.flatMap(({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0));
    const unwanted = kept.filter((id) => unused.test(id) || /browser-external|\/dist\/node\b/.test(id));
    assert.deepEqual(unwanted, []);
    assert.equal((await run(project, 'node', join(outDir, 'page.js'))).trim(), printed);
  }
}
