import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Redis } from 'ioredis';
import { workspace } from './command.ts';

export const PASSWORD = 'hunter2';

function need(context, program) {
  if (!spawnSync(program, ['--version']).error) return;
  console.warn(`Skipped "${context.task.name}": ${program} is not installed.`);
  context.skip(`${program} is not installed`);
}

/** Writes cert.pem, signed by itself, and gives the flags of a server that speaks nothing but TLS. */
function onlyTls(context, cwd, port) {
  need(context, 'openssl');
  const key = '-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem';
  const request = `req -x509 ${key} -out cert.pem -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1`;
  context.expect(spawnSync('openssl', request.split(' '), { cwd }).status).toBe(0);
  return `--port 0 --tls-port ${port} --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no`.split(' ');
}

/** A workspace with a redis-server of its own, on a free port of the loopback. `client` is for one without TLS. */
export async function withRedis(context, { tls = false, flags = [] } = {}) {
  need(context, 'redis-server');
  const space = workspace(context);
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');

  const ports = tls ? onlyTls(context, space.path(), port) : ['--port', String(port)];
  const settings = ['--bind', '127.0.0.1', ...ports, '--save', '', '--requirepass', PASSWORD, ...flags];
  const server = spawn('redis-server', settings, { cwd: space.path() });
  context.onTestFinished(() => void server.kill('SIGKILL'));
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => String(text).includes('Ready to accept') && resolve(undefined));
    server.on('exit', () => reject(new Error('redis-server did not start')));
  });
  const client = new Redis({ host: '127.0.0.1', port, password: PASSWORD, lazyConnect: true });
  context.onTestFinished(() => client.disconnect());
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  const redis = `--redis ${url}`;
  const worker = (plugin = 'plugin.js') => space.start(`worker ${redis} --plugin ${plugin} --workers 1 --lease 2`);
  return { ...space, server, port, client, url, redis, worker };
}
