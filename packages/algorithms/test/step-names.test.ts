import * as methods from '@drsub/algorithms';
import { box } from '@drsub/constraints';
import { errorOf } from '@drsub/test-support';
import { identity } from '@drsub/transforms';
import { expect, test } from 'vitest';
import { plays } from './online-support.ts';
import { linear, run } from './parts.ts';

const places = (step) =>
  run(methods.ga({ iterations: 2, step }), linear([1]), box({ dimension: 1 })).path.map(([x]) => x);

test.for([
  [{ type: 'constant', size: 0.25 }, [0, 0.25, 0.5]],
  [{ type: 'inverse-sqrt', scale: 0.5 }, [0, 0.5, 0.5 + 0.5 / Math.SQRT2]],
  ['inverse-sqrt', [0, 1, 1]],
  [{ type: 'adaptive', scale: 0.5 }, [0, Math.SQRT2 / 4, Math.SQRT2 / 4 + 1 / 4]],
  [{ type: 'theorem', smoothness: 4 }, [0, 0.25, 0.5]],
  [{ type: 'online-theorem', gradientNorm: 2, totalDelay: 4 }, [0, 0.25, 0.5]],
  [{ type: 'my own', schedule: () => () => 0.125 }, [0, 0.125, 0.25]],
])('a plain factory takes the step %j', ([step, wanted]) => {
  expect(places(step)).toEqual(wanted.map((x) => expect.closeTo(x, 14)));
});

test.for(['obga', 'banditBga', 'metaFw', 'banditFw', 'gmfw'])('%s plays alike under a name and its rule', (name) => {
  const played = (step) => plays(methods[name]({ step }), 60, { transform: identity() });
  const named = played({ type: 'inverse-sqrt', scale: 0.01 });
  expect(named).toEqual(played(methods.inverseSqrt({ scale: 0.01 })));
  expect(named).not.toEqual(played(undefined));
});

test.for([
  ['inverse-sqr', 'unknown-plugin', /step.*Did you mean "inverse-sqrt"/],
  [{ type: 'cosine' }, 'unknown-plugin', /Choose from: adaptive.*ready-made/],
  [{ type: 'inverse-sqrt', scael: 1 }, 'unknown-option', /step\.scael.*Did you mean "scale"/],
  [{ type: 'constant', size: -1 }, 'invalid-input', /step\.size.*above 0/],
  ['constant', 'invalid-input', /step\.size.*required/],
  [{ scale: 1 }, 'invalid-input', /step.*schedule\(\)/],
])('every factory refuses the step %j at once', async ([step, code, message]) => {
  for (const name of ['bga', 'obga', 'banditBga', 'monoFw', 'nonMonoMfw', 'sbfw', 'bgda', 'egce', 'gg']) {
    const error = await errorOf(() => methods[name]({ step }));
    expect(error.code).toBe(code);
    expect(error.message).toMatch(message);
  }
});
