import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lexer } from 'marked';
import { expect, test } from 'vitest';
import { filesIn } from '../src/contents.js';
import { API, source } from '../src/paths.js';

const folder = join(source, API);

test.each(filesIn(folder, '.md'))('%s has each function of its entry point, and no swollen type', async (file) => {
  const tokens = lexer(readFileSync(join(folder, file), 'utf8'));
  const blocks = tokens.filter(({ type }) => type === 'code').map(({ text }) => text);
  const functions = Object.entries(await import(tokens[0].text))
    .filter(([name, value]) => typeof value === 'function' && /^[a-z]/.test(name))
    .map(([name]) => name);
  const shown = blocks.flatMap((text) => /^function (\w+)/.exec(text)?.[1] ?? []);
  expect(shown.sort()).toEqual(functions.sort());
  expect(blocks.filter((text) => text.split('\n').length > 30)).toEqual([]);
});
