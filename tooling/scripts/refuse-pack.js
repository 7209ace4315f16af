// `pnpm --filter drsub pack` finds packages/drsub, which asks the registry for the other parts, where they are not.
console.error(
  'This folder is only one part of drsub. To pack the whole, type `npm pack` at the top of the repository.',
);
process.exitCode = 1;
