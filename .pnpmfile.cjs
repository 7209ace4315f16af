const SOURCE = '@drsub/source';

/** What `pnpm pack` and `pnpm publish` put in a tarball: the manifest, less what only the workspace uses. */
function beforePacking(manifest) {
  const packed = JSON.parse(JSON.stringify(manifest, (key, value) => (key === SOURCE ? undefined : value)));
  delete packed.scripts;
  delete packed.devDependencies;
  // Our packages share internals that may change in any release, so each asks for the others at its own version. In the
  // workspace the ranges are open, because changesets gives a major bump to a package whose peer leaves its range.
  for (const ranges of [packed.dependencies ?? {}, packed.peerDependencies ?? {}]) {
    for (const name of Object.keys(ranges)) if (/^(?:drsub$|@drsub\/)/.test(name)) ranges[name] = packed.version;
  }
  return packed;
}

module.exports = { hooks: { beforePacking } };
