export const code = (text) => `\`${text}\``;

const row = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;

export const table = (header, rows) => [header, header.map(() => '---'), ...rows].map(row).join('\n');

/** Plain text, with its formulas kept from being read as emphasis, tags or links. */
export const prose = (text) => text.replace(/[\\*_$]|<(?=\S)|\](?=\()/g, '\\$&');
