import { expect, test } from 'vitest';
import { script } from './support.ts';

test('a press that arrives twice counts once', async () => {
  const { stdout } = await script(`
    let now;
    performance.now = () => now;
    terminal.onInterrupt((presses) => console.log(presses + ' at ' + now));
    for (now of [0, 5, 90, 150, 160, 5000]) process.emit('SIGINT');`).ended;
  expect(stdout).toBe('1 at 0\n2 at 150\n3 at 5000\n');
});

test.skipIf(process.platform === 'win32')('a process outlives Ctrl-C, until it chooses to die of it', async () => {
  const { ended } = script(`
    setInterval(() => undefined, 1000);
    terminal.onInterrupt((presses) => process.stdout.write('heard ' + presses, terminal.dieOfInterrupt));
    process.kill(process.pid, 'SIGINT');`);
  expect(await ended).toEqual({ status: 'SIGINT', stdout: 'heard 1', stderr: '' });
});
