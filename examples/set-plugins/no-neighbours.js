// Never two items in a row, such as two frames of a film that follow each other.
import { definePlugin, setConstraint } from 'drsub';

export default definePlugin({
  kind: 'constraint',
  name: 'no-neighbours',
  description: 'No two chosen items stand next to each other.',
  create: (_, { dimension }) =>
    setConstraint({
      dimension,
      fits: (items, item) => items.every((other) => Math.abs(other - item) > 1),
    }),
});
