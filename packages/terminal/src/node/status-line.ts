const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';
const LINE_FEED = 10;

export interface StatusLine {
  /** Whether `show` draws anything: only a terminal can redraw a line. */
  readonly interactive: boolean;
  show(text: string): void;
  /** Writes text that stays, in place of the line. */
  write(text: string | Uint8Array): void;
  clear(): void;
}

export const drawBar = (share: number): string => '█'.repeat(BAR_WIDTH * Math.min(1, share)).padEnd(BAR_WIDTH, '░');

/** A pipe has no `isTTY`, whatever its type says. */
const isTerminal = ({ isTTY = false }: { isTTY?: boolean }): boolean => isTTY;

/** A line that redraws itself. `terminal` is the value of TERM. */
export function createStatusLine(stream: NodeJS.WriteStream, terminal: string | undefined): StatusLine {
  const interactive = terminal !== 'dumb' && isTerminal(stream);
  let shown = false;
  let midLine = false;
  const clear = (): void => {
    if (shown) stream.write(ERASE_LINE);
    shown = false;
  };
  return {
    interactive,
    clear,
    show(text) {
      if (!interactive) return;
      // Erasing this row would take the unfinished line that a plugin printed.
      if (midLine) stream.write('\n');
      midLine = false;
      // A line that wraps cannot be erased.
      stream.write(ERASE_LINE + text.slice(0, (stream.columns || 80) - 1));
      shown = true;
    },
    write(text) {
      clear();
      stream.write(text);
      const last = text.at(-1);
      if (last !== undefined) midLine = last !== '\n' && last !== LINE_FEED;
    },
  };
}
