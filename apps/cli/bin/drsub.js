#!/usr/bin/env node
// CommonJS, by the package.json beside it, which spares starting Node's loader of ES modules.
const { launch } = require('../dist/command.cjs');

launch(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
