import { DrsubError } from 'drsub';
import { type JSONPath, printParseErrorCode, visit } from 'jsonc-parser';
import { shortened } from '../output/text.ts';

/** Far deeper than any problem, and far shallower than the parser's stack. */
const DEEPEST = 100;

const FAULTS: Record<ReturnType<typeof printParseErrorCode>, string> = {
  InvalidSymbol: 'text must be in straight double quotes',
  InvalidNumberFormat: 'this is not a number',
  PropertyNameExpected: 'expected a key in double quotes (no comma may follow the last entry)',
  ValueExpected: 'expected a value (no comma may follow the last entry)',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'expected nothing after the problem',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfComment: 'JSON has no comments',
  UnexpectedEndOfString: 'the closing quote is missing',
  UnexpectedEndOfNumber: 'the number is incomplete',
  InvalidUnicode: 'a \\u needs four hexadecimal digits (in a path, write / or \\\\ for \\)',
  InvalidEscapeCharacter: 'unknown escape (in a path, write / or \\\\ for \\)',
  InvalidCharacter: 'a control character in text must be escaped',
  '<unknown ParseErrorCode>': 'this cannot be read',
};

/** What other languages and word processors write where JSON has something else. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/^[+-]?(nan|inf(inity)?)\b/i, 'every number must be finite'],
  [/^(true|false|null|none)\b/i, 'write true, false or null'],
  [/^[+\-−.]\.?\d/, 'write a number like 0.5 or -0.5'],
  [/^[^\S \t\r\n]|^\p{Cf}/u, 'an invisible character stands where only a plain space may'],
];

function describeSyntax(text: string, offset: number, fault: keyof typeof FAULTS): string {
  const rest = text.slice(offset, offset + 24).split(/[\r\n]/, 1)[0];
  if (offset >= text.length) return 'not valid JSON: the file ends too early';
  const lookalike = fault === 'InvalidSymbol' ? LOOKALIKES.find(([pattern]) => pattern.test(rest)) : undefined;
  return `not valid JSON at \`${rest.trimEnd()}\`: ${lookalike?.[1] ?? FAULTS[fault]}`;
}

/** Why a double cannot stand for a number as written, if it cannot. */
function describeLoss(value: number, written: string): string | undefined {
  if (!Number.isFinite(value)) return 'is too large: it would become Infinity';
  if (value === 0 && /^[^e]*[1-9]/i.test(written)) return 'is too small: it would become 0';
  // Such a number is most likely an id. One printed from a double comes back the same by either test.
  if (/^-?\d{16,}$/.test(written) && String(value) !== written && BigInt(value) !== BigInt(written)) {
    return `would become ${value}: put an id in quotes, or add .0 to accept the rounding`;
  }
  return undefined;
}

/** Strict JSON, with a line and column for each fault, and refusing what `JSON.parse` would quietly change. */
export function parseJson(text: string, source: string): unknown {
  const fail = (line: number, column: number, message: string, path?: JSONPath): never => {
    const place = `${source}, line ${line + 1}, column ${column + 1}`;
    throw new DrsubError({ code: 'invalid-input', message: `${place}: ${message}`, path });
  };
  // For each open object or array, the line of each key so far.
  const open: (Map<string, number> | undefined)[] = [];
  const enter = (line: number, column: number, keys?: Map<string, number>): void => {
    if (open.push(keys) > DEEPEST) fail(line, column, `nested more than ${DEEPEST} deep`);
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => enter(line, column, new Map()),
      onArrayBegin: (_offset, _length, line, column) => enter(line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(key, _offset, _length, line, column, path) {
        const keys = open.at(-1);
        const first = keys?.get(key);
        if (first !== undefined) fail(line, column, `given twice, first on line ${first + 1}`, [...path(), key]);
        keys?.set(key, line);
      },
      onLiteralValue(value: unknown, offset, length, line, column, path) {
        // Most numbers need no second look, and a matrix has millions.
        if (typeof value !== 'number' || (value === 0 ? length <= 3 : Math.abs(value) < 2 ** 53)) return;
        const written = text.slice(offset, offset + length);
        const loss = describeLoss(value, written);
        if (loss) fail(line, column, `${shortened(written, 30)} ${loss}`, path());
      },
      onError: (code, offset, _length, line, column) =>
        fail(line, column, describeSyntax(text, offset, printParseErrorCode(code))),
    },
    { disallowComments: true },
  );
  return JSON.parse(text);
}
