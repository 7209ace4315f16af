// Compares the API of each entry point and command with its report in api/, or with --update rewrites the reports.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { publishedPackages, root } from '../scripts/workspace.js';
import { commandReport } from './commands.js';

const update = process.argv.includes('--update');
const reportFolder = join(root, 'tooling/release/api');
const reportTempFolder = mkdtempSync(join(tmpdir(), 'drsub-api-'));

/** The declaration files under one key of `exports`, each with the subpath and conditions that lead to it. */
function declarations(target, trail) {
  if (typeof target === 'string') return [];
  if (target.types) return [{ trail, types: target.types }];
  return Object.entries(target).flatMap(([key, inner]) =>
    // An internal entry is no promise, and a part of `drsub` only repeats a package that has its own report.
    key.startsWith('./internal') || inner.types?.includes('/parts/')
      ? []
      : declarations(inner, key === '.' || key === 'default' ? trail : [...trail, basename(key)]),
  );
}

const entries = publishedPackages().flatMap(({ folder, manifest }) =>
  declarations(manifest.exports, [basename(folder)]).map(({ trail, types }) => ({
    folder,
    report: `${trail.join('-')}.api.md`,
    file: join(folder, types),
  })),
);

const compilerOptions = { target: 'ES2023', module: 'NodeNext', strict: true, skipLibCheck: true, types: ['node'] };

const configOf = ({ folder, report, file }) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      // A type that is not exported by name still shapes what callers may write.
      apiReport: {
        enabled: true,
        reportFileName: report,
        reportFolder,
        reportTempFolder,
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });

if (update) rmSync(reportFolder, { recursive: true, force: true });
mkdirSync(reportFolder, { recursive: true });

const compilerState = CompilerState.create(configOf(entries[0]), {
  additionalEntryPoints: entries.map(({ file }) => file),
});
const failed = entries.filter((entry) => {
  const { errorCount, apiReportChanged } = Extractor.invoke(configOf(entry), {
    compilerState,
    localBuild: update,
    printApiReportDiff: !update,
    messageCallback(message) {
      const routine = ['console-preamble', 'console-api-report-created', 'console-api-report-not-copied'];
      message.handled = routine.includes(message.messageId);
    },
  });
  return errorCount > 0 || (apiReportChanged && !update);
});
rmSync(reportTempFolder, { recursive: true });

const commands = publishedPackages()
  .filter(({ manifest }) => manifest.bin)
  .map((owner) => ({ report: `${basename(owner.folder)}.api.md`, text: commandReport(owner) }));
for (const command of commands) {
  const file = join(reportFolder, command.report);
  if (update) writeFileSync(file, command.text);
  else if (!existsSync(file) || readFileSync(file, 'utf8') !== command.text) failed.push(command);
}

const expected = new Set([...entries, ...commands].map(({ report }) => report));
const stale = [
  ...failed.map(({ report }) => report),
  ...readdirSync(reportFolder).filter((name) => !expected.has(name)),
];
if (stale.length > 0) {
  console.error(
    `These reports do not match the API: ${stale.join(', ')}. If the change is meant, run \`npm run api\`.`,
  );
  process.exitCode = 1;
} else {
  console.log(`${expected.size} API reports ${update ? 'written' : 'match'}.`);
}
