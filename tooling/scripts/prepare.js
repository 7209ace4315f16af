// Package managers run this script before they pack the repository, and when they install it from git.
import { installAndBuild } from './build.js';

installAndBuild('package');
