import type { DataKind, DataSettings } from '@drsub/data';
import { KINDS } from '@drsub/data/internal/kinds';
import { addPluginFlag, wholeNumber } from '@drsub/terminal';
import { type Command, Option } from 'commander';
import type { SelectInput } from 'drsub';
import { addRunFlags, amount, repeated, shareOfAll, weight, type Run, type RunFlags } from './flags.ts';
import { addSettingFlags } from './settings.ts';
import type { SideFileFlags } from './side-files.ts';

interface SelectFlags extends RunFlags, DataSettings, SideFileFlags {
  readonly k?: number;
  readonly as?: DataKind;
  readonly cut?: boolean;
  readonly metric?: SelectInput['metric'];
  readonly radius?: number;
  readonly reach?: number;
  readonly diversity?: number;
  readonly budget?: number;
  readonly perGroup?: number;
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly objective?: string;
  readonly constraint?: readonly string[];
  readonly output?: string;
  readonly assignments?: string;
  readonly map?: string;
}

export interface SelectRequest extends SelectFlags {
  readonly file: string;
}

const METRICS: NonNullable<SelectInput['metric']>[] = [
  'sqeuclidean',
  'l2',
  'manhattan',
  'cosine',
  'haversine',
  'euclidean',
];

/** What is wrong with the flags taken together, told before a large file is read. */
function findMisuse(flags: SelectFlags): string | undefined {
  const { k, reach, as, cut, metric, costs, budget, groups, perGroup, objective, constraint } = flags;
  if ((costs === undefined) !== (budget === undefined)) return '--costs and --budget go together: give both';
  if ((groups === undefined) !== (perGroup === undefined)) return '--groups and --per-group go together: give both';
  if (cut && as !== undefined && as !== 'graph') return `--cut needs a graph, but --as is ${as}`;
  if (metric && cut) return '--metric is for features, and --cut for a graph: give one';
  if (metric && as !== undefined && as !== 'features') return `--metric needs features, but --as is ${as}`;
  if (flags.query !== undefined && flags.scores !== undefined) return '--query sets the scores: give it or --scores';
  if (flags.diversity !== undefined && (flags.query ?? flags.scores) === undefined)
    return '--diversity weighs diversity against relevance: give --query or --scores too';
  if ((flags.query ?? flags.avoid) !== undefined && (cut || (as ?? 'features') !== 'features'))
    return '--query and --avoid go with features: with other data, use --scores and --include';
  if (flags.map !== undefined && flags.avoid !== undefined) return '--map cannot draw the items of --avoid: give one';
  if (flags.sites !== undefined && (cut || (as ?? 'features') !== 'features'))
    return '--sites goes with features: in other tables, the columns or targets are the sites';
  if (flags.weights !== undefined && (flags.weightColumn ?? 'none') !== 'none' && as !== undefined && as !== 'graph')
    return '--weights and --weight-column both give the weights: for a column of --weights, use --weights-value-column';
  if (cut || [k, reach, budget, perGroup, objective, constraint].some((limit) => limit !== undefined)) return undefined;
  return 'say how many items to choose with -k, or set a limit with --budget or --per-group';
}

export function addSelect(program: Command, run: Run<{ job: 'select' } & SelectRequest>): void {
  const command = program
    .command('select')
    .description('choose the best items of a data file, and prove how good the choice is')
    .argument('<file>', 'ratings, features, similarities, distances, sets or a graph; - is standard input')
    .option('-k <count>', 'how many items to choose', wholeNumber(1))
    .addOption(new Option('--as <kind>', 'what the file holds; guessed where that is safe').choices(Object.keys(KINDS)))
    .option('--cut', 'maximise the weight of the edges that leave at most K nodes of a graph')
    .addOption(new Option('--metric <metric>', 'the distance between features').choices(METRICS))
    .option('--sites <file>', 'the features of the candidates, where those are not the rows that are served')
    .option('--weights <file>', 'a file of the ids of the served rows, and how much each counts')
    .option('--radius <distance>', 'cover the most weight within this distance of a chosen item', amount)
    .option(
      '--reach <share>',
      'in place of -k: the fewest items that cover this share, such as 0.95 or 95%',
      shareOfAll,
    )
    .option('--query <file>', "for features: a vector, or several; an item's relevance is its largest cosine with one")
    .option('--scores <file>', 'in place of --query: a file of item ids and their relevance')
    .option('--diversity <share>', 'the weight of diversity against relevance, from 0 to 1; 0.5 by default', weight)
    .option('--avoid <file>', 'the features of what you already have, which count as chosen but not towards -k')
    .option('--costs <file>', 'a file of item ids and their costs')
    .option('--budget <amount>', 'the most that the chosen items may cost', amount)
    .option('--groups <file>', 'a file of item ids and their groups')
    .option('--per-group <count>', 'the most items from each group', wholeNumber(1))
    .option('--include <ids>', 'ids or titles that must be chosen (comma-separated, may be repeated)', repeated)
    .option('--exclude <ids>', 'items that must not be chosen (likewise)', repeated)
    .option('--objective <name>', 'what to maximise in place of the default: a plugin, or JSON with its options')
    .option('--constraint <name>', 'a further limit: a plugin, or JSON with its options (may be repeated)', repeated)
    .option('--output <file.csv>', 'also write the chosen items as a table')
    .option('--assignments <file.csv>', 'also write which chosen item serves each row, and from how far')
    .option('--map <file.svg>', 'for features: draw the rows, the chosen items and their cells');
  addSettingFlags(addPluginFlag(addRunFlags(command))).action((file: string, flags: SelectFlags) => {
    const misuse = findMisuse(flags);
    if (misuse) command.error(`error: ${misuse}`);
    return run({ job: 'select', file, ...flags });
  });
}
