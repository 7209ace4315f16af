/** What every reader takes, beside the settings that describe the file. */
export interface ReadOptions {
  /** What messages call the input. */
  readonly name?: string;
  /** Hears of each assumption that was made, and of data that was left out. */
  readonly onWarning?: (message: string) => void;
  /** Stops the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What a file can hold. */
export type DataKind = 'ratings' | 'features' | 'similarity' | 'distances' | 'sets' | 'graph';

/** A column's name, or its number from 1. */
export type Column = string | number;

/** The settings of any file. Each is found from the file where that is safe. */
export interface TableSettings {
  /**
   * `csv` is any delimited text, `json` also JSON Lines, `mtx` Matrix Market, and `npy` a NumPy array. `json-columns`
   * and `json-index` are a JSON object with a key for each column, or for each row.
   */
  readonly format?:
    'csv' | 'json' | 'json-columns' | 'json-index' | 'geojson' | 'mtx' | 'tsplib' | 'npy' | 'npz' | 'parquet' | 'xlsx';
  /** The sheet of a workbook, or the array of an `.npz` archive: its name, or its number from 1. */
  readonly sheet?: string | number;
  /** The encoding of a file with no byte-order mark, such as `windows-1251`. */
  readonly encoding?: string;
  /** What separates the cells: any text, `tab` or `space`. */
  readonly delimiter?: string;
  /** What starts a comment line: `#` by default, or `none`. */
  readonly comment?: string;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
}

/** The settings of every kind of data. One that the file's kind does not have is refused. */
export interface DataSettings extends TableSettings {
  /** The decimal mark; the other may then group thousands. */
  readonly decimal?: 'point' | 'comma';
  /** `long` has a row for each rating, pair, member or edge, `wide` is a matrix, and `lists` has an id, then its list. */
  readonly layout?: 'long' | 'wide' | 'lists';
  /** The column of the users. In a wide table, it says that the rows are users. */
  readonly userColumn?: Column;
  /** The column of the items. In a wide table, it says that the rows are items. */
  readonly itemColumn?: Column;
  /** The column of the ratings. */
  readonly ratingColumn?: Column;
  /** The column of the items' ids, in features or a matrix, or `none`. */
  readonly idColumn?: Column;
  /** Columns to leave out. */
  readonly dropColumns?: readonly Column[];
  /** The column of the elements of sets. */
  readonly elementColumn?: Column;
  /** What separates several elements within one cell, as `|` does in `Comedy|Drama`: any text, `space` or `none`. */
  readonly listDelimiter?: string;
  /** The column of those who are served, or of the edges' first ends. */
  readonly sourceColumn?: Column;
  /** The column of the candidates, or of the edges' second ends. */
  readonly targetColumn?: Column;
  /** The column of each pair's distance or similarity. */
  readonly distanceColumn?: Column;
  /** The column that says how much each served row or each edge counts, or `none`. */
  readonly weightColumn?: Column;
}

/** The settings of a file of ratings. */
export interface RatingsSettings
  extends TableSettings, Pick<DataSettings, 'decimal' | 'userColumn' | 'itemColumn' | 'ratingColumn' | 'dropColumns'> {
  /** `long` has a row for each rating, and `wide` a row for each user and a column for each item. */
  readonly layout?: 'long' | 'wide';
}

/** The settings of a file with a value for each item. */
export interface ItemValuesSettings extends TableSettings, Pick<DataSettings, 'decimal' | 'itemColumn'> {
  /** The column of the values. */
  readonly valueColumn?: Column;
}

/** The options of `readData`. */
export interface DataOptions<Kind extends DataKind = DataKind> extends ReadOptions, DataSettings {
  /** What the file holds. It is guessed where that is safe. */
  readonly as?: Kind;
  /** The kinds that the caller can use, and so the only ones to be guessed. All by default. */
  readonly among?: readonly Kind[];
  /**
   * Whether columns named as latitude and longitude are the only features (`true`), or numbers like any other (`false`).
   * By default the other columns are kept if they all hold numbers. Either way the two are marked as `coordinates`.
   */
  readonly places?: boolean;
  /**
   * The columns that the command has read from this same file, such as costs, and that of their ids. They are no data.
   * @internal
   */
  readonly shared?: { readonly columns: readonly Column[]; readonly idColumn?: Column };
}

/** The settings, and what the caller knows of the use that the data will be put to. */
export type ReaderSettings = DataSettings & Pick<DataOptions, 'places' | 'shared'>;

/** The options of `readRatings`. */
export interface RatingsOptions extends ReadOptions, RatingsSettings {}

/** The options of `readTitles`. */
export interface TitlesOptions extends ReadOptions, TableSettings {}

/** The options of `readItemValues`. */
export interface ItemValuesOptions<Numeric extends boolean = boolean> extends ReadOptions, ItemValuesSettings {
  /** Whether the values are numbers, as against text. */
  readonly numeric: Numeric;
  /** Whether they are the weights of served rows, whose columns have other names than those of costs. */
  readonly weights?: boolean;
}
