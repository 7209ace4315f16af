export interface Warnings {
  /** Says each thing once. */
  readonly warn: (message: string) => void;
  /** Each distinct warning so far. */
  readonly warnings: () => string[];
}

export function warningsFor(onWarning?: (message: string) => void): Warnings {
  const heard = new Set<string>();
  return {
    warn(message) {
      if (!heard.has(message)) onWarning?.(message);
      heard.add(message);
    },
    warnings: () => [...heard],
  };
}
