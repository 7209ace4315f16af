const plugins = ['objectives', 'constraints', 'oracles', 'transforms', 'algorithms', 'rounding', 'bounds'];

/** For each folder, the packages of ours that its source may import. Plugin packages meet only through core. */
export const layers = {
  'packages/core': [],
  'packages/kernels': [],
  'packages/similarity': ['core', 'kernels'],
  'packages/objectives': ['core', 'kernels', 'similarity'],
  'packages/constraints': ['core', 'kernels'],
  'packages/oracles': ['core'],
  'packages/transforms': ['core'],
  'packages/algorithms': ['core'],
  'packages/rounding': ['core'],
  'packages/bounds': ['core'],
  'packages/runtime': ['core'],
  'packages/data': ['core'],
  'packages/testkit': ['core'],
  'packages/terminal': ['core'],
  'packages/drsub': ['core', 'kernels', 'similarity', 'runtime', 'data', 'testkit', ...plugins],
  'apps/cli': ['drsub', 'data', 'similarity', 'terminal', 'testkit'],
  'apps/bench': ['core', 'drsub', 'data', 'terminal'],
  'apps/playground': ['drsub'],
};
