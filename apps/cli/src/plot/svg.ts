// What the command's pictures share.
import { printable } from '@drsub/terminal';
import { shortened } from '../output/text.ts';

export const WIDTH = 760;
const LONGEST_TITLE = 80;

/** For the content of an element, and never for an attribute. */
export const escapeXml = (text: string): string =>
  printable(text).replace(/[&<>\p{Cs}\p{Noncharacter_Code_Point}]/gu, (character) =>
    '&<>'.includes(character) ? `&#${character.charCodeAt(0)};` : '\ufffd',
  );

/** `keys` are the legend's entries, each an ink and its text. */
export function picture(
  title: string,
  keys: readonly (readonly [string, string])[],
  height: number,
  body: string,
): string {
  const legend = keys.map(
    ([ink, text], i) => `<tspan fill="${ink}" dx="${i === 0 ? 0 : 18}">${escapeXml(text)}</tspan>`,
  );
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="system-ui, sans-serif">` +
    '<rect width="100%" height="100%" fill="white"/>' +
    `<text x="16" y="24" font-size="15" font-weight="bold">${escapeXml(shortened(title, LONGEST_TITLE))}</text>` +
    `<text x="16" y="46" font-size="12">${legend.join('')}</text>${body}</svg>\n`
  );
}
