// How changesets writes an entry: its text alone, with no commit and no list of the parts that moved with it.
module.exports = {
  getReleaseLine: ({ summary }) => `- ${summary.trim().replace(/\n(?=.)/g, '\n  ')}`,
  getDependencyReleaseLine: () => '',
};
