import { installAndBuild } from './build.js';

installAndBuild(process.argv.includes('--all') ? 'all' : 'tests');
