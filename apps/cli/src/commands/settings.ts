import type { DataSettings } from '@drsub/data';
import { FORMATS } from '@drsub/data/internal/formats';
import { type Command, Option } from 'commander';
import { SIDE_FILES } from './side-files.ts';

const column = (role: string, holds = `${role}s`, or = ''): Option[] => [
  new Option(`--${role}-column <column>`, `the column of the ${holds}: its name, or its number from 1${or}`),
];

/** Splits at commas, except inside double quotes. */
const splitList = (text: string): string[] =>
  [...text.matchAll(/\s*(?:"([^"]*)"|[^,]+)/g)].map((match) => (match.at(1) ?? match[0]).trim());

/** Written out, since loading the readers' schemas would slow --help. The type demands a flag for each setting. */
const settingOptions = (): Record<keyof DataSettings, Option[]> => ({
  format: [
    new Option('--format <format>', 'found from the content; csv is any delimited text').choices(Object.keys(FORMATS)),
  ],
  sheet: [new Option('--sheet <sheet>', 'the sheet of a workbook or array of an .npz: its name, or its number from 1')],
  encoding: [new Option('--encoding <name>', 'the encoding, such as windows-1251')],
  delimiter: [new Option('--delimiter <text>', 'what separates the cells: any text, "tab" or "space"')],
  comment: [new Option('--comment <text>', 'what starts a comment line: "#" by default, or "none"')],
  header: [
    new Option('--header', 'the first row names the columns'),
    new Option('--no-header', 'the first row is data'),
  ],
  decimal: [new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma'])],
  layout: [
    new Option('--layout <layout>', 'a row for each entry, a matrix, or an id and its list').choices([
      'long',
      'wide',
      'lists',
    ]),
  ],
  userColumn: column('user'),
  itemColumn: column('item'),
  ratingColumn: column('rating'),
  idColumn: column('id', 'ids in features or a matrix', ', or "none"'),
  dropColumns: [
    new Option('--drop-columns <columns>', 'columns to leave out (comma-separated, may be repeated)').argParser(
      (text, earlier?: string[]) => [...(earlier ?? []), ...splitList(text)],
    ),
  ],
  elementColumn: column('element'),
  listDelimiter: [new Option('--list-delimiter <text>', 'what separates several elements within one cell, or "none"')],
  sourceColumn: column('source', "served, or of the edges' first ends"),
  targetColumn: column('target', "candidates, or of the edges' second ends"),
  distanceColumn: column('distance', "pairs' distances or similarities"),
  weightColumn: column('weight', "served rows' or edges' weights", ', or "none"'),
});

const SIDE_FILE_HELP = `
The other files have flags of their own: put the name of the file's flag before
format, sheet, encoding, delimiter, comment, header or decimal, as in --no-groups-header.
Sites, query and avoid also have id-column and drop-columns, and costs, groups, weights
and scores have item-column and value-column, as in --costs-value-column price.`;

export function addSettingFlags(command: Command): Command {
  command.optionsGroup('Reading the file (each is found from the file where that is safe):');
  for (const option of Object.values(settingOptions()).flat()) command.addOption(option);
  const options = { ...settingOptions(), valueColumn: column('value') };
  for (const [file, settings] of Object.entries(SIDE_FILES)) {
    for (const { flags, argChoices, parseArg } of settings.flatMap((setting) => options[setting])) {
      const option = new Option(flags.replace(/^--(no-)?/, `$&${file}-`)).hideHelp();
      command.addOption(Object.assign(option, { argChoices, parseArg }));
    }
  }
  return command.addHelpText('after', SIDE_FILE_HELP);
}
