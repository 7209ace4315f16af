/** Cut between characters, and not within a surrogate pair. */
export const shortened = (text: string, longest: number): string =>
  text.length > longest ? `${text.slice(0, longest).replace(/\p{Cs}$/u, '')}…` : text;

const LONGEST_QUOTED = 60;

export const quote = (text: string): string => JSON.stringify(shortened(text, LONGEST_QUOTED));
