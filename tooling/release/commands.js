import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** A command's API is its subcommands and flags, so its report is the help of each. */
export function commandReport({ folder, manifest }) {
  const [[name, path]] = Object.entries(manifest.bin);
  const help = (...words) => execFileSync(process.execPath, [join(folder, path), ...words, '--help']).toString();
  const listed = /^Commands:\n((?:.+\n)+)/m.exec(help())[1].match(/(?<=^ {2})[a-z]+/gm);
  const pages = [[], ...listed.filter((word) => word !== 'help').map((word) => [word])];
  const sections = pages.map((words) => `## ${[name, ...words].join(' ')}\n\n\`\`\`text\n${help(...words)}\`\`\`\n`);
  return [`# API report for "${manifest.name}"\n`, ...sections].join('\n');
}
