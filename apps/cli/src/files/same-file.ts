import { fstatSync, realpathSync, statSync } from 'node:fs';

function identityOf(file: string): string | undefined {
  try {
    const { dev, ino } = file === '-' ? fstatSync(0, { bigint: true }) : statSync(file, { bigint: true });
    // Some network drives give every file the number 0.
    return ino === 0n ? realpathSync(file) : `${dev} ${ino}`;
  } catch {
    return undefined;
  }
}

/** Whether two paths lead to one file that exists, through links of either kind. `-` is standard input. */
export function isSameFile(a: string, b: string): boolean {
  const identity = identityOf(a);
  return identity !== undefined && identity === identityOf(b);
}
