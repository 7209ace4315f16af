// Amounts as spreadsheets write them: `$1,300.50`, `-€5`, `1 300,50 zł`, and `($5)` for a loss.

interface Money {
  readonly currency: string;
  /** With its sign and its marks, but without spaces or apostrophes between its digits. */
  readonly amount: string;
  /** Whether it is written as in the countries where a comma always groups thousands. */
  readonly groupsByComma: boolean;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|INR|SEK|NOK|DKK|PLN|BRL|MXN|kr\.?|zł|Kč|円|元|원`;
const AMOUNT = String.raw`\d{1,3}(?:[\s'’]\d{3})+(?:[.,]\d+)?|[.,]?\d[\d.,]*`;
const MONEY = new RegExp(String.raw`^([-+−]?)(?:(${CURRENCY})\s*([-+−]?))?(${AMOUNT})(?:\s*(${CURRENCY}))?$`, 'u');

export function moneyIn(cell: string): Money | undefined {
  const isLoss = cell.startsWith('(') && cell.endsWith(')');
  const match = MONEY.exec(isLoss ? cell.slice(1, -1).trim() : cell);
  if (!match) return undefined;
  const [, outer, before = '', inner = '', digits, after = ''] = match as (string | undefined)[];
  const sign = `${isLoss ? '-' : ''}${outer ?? ''}${inner}`.replace('−', '-');
  if ((before === '') === (after === '') || sign.length > 1) return undefined;
  const amount = sign + (digits ?? '').replace(/[\s'’]/g, '');
  return {
    currency: before + after,
    amount,
    groupsByComma: /^(?:(?:US)?\$|[£¥￥₹₩円元원])$/.test(before || after.replace('$', '')),
  };
}
