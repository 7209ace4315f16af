import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { delimiter, dirname } from 'node:path';

/** The versions of Node that are tested besides the one that runs this. */
export const OTHER_NODES = [22, 24];

/** A PATH on which `node` is that version, from the npm package `node`, for a program and all that it starts. */
export function pathWithNode(major) {
  const say = (PATH, program, ...args) =>
    execFileSync(program, args, { cwd: tmpdir(), env: { ...process.env, PATH }, encoding: 'utf8' }).trim();
  const binary = say(process.env.PATH, 'npx', '--yes', '--prefer-offline', `node@${major}`, '-p', 'process.execPath');
  const path = [dirname(binary), process.env.PATH].join(delimiter);
  assert.match(say(path, 'node', '--version'), new RegExp(`^v${major}\\.`));
  return path;
}
