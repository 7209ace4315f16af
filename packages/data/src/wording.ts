// How messages write settings, counts and users' text.
import { describeValue } from '@drsub/core/internal';

/** A setting as a problem file and the command line spell it. A warning has no `path` to carry it. */
export const flag = (setting: string): string =>
  `${setting} (--${setting.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)})`;

/** A file's text for a message: short, and with nothing left in it that a terminal would obey. */
export const quote = (text: string): string =>
  describeValue(text).replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** The first few of some names, quoted. */
export const quoteSome = (texts: readonly string[], most = 8): string =>
  texts.slice(0, most).map(quote).join(', ') + (texts.length > most ? ', …' : '');

/** Written out, since the first `toLocaleString` of a run takes as long as reading a small file. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
