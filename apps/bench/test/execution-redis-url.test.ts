import { Redis } from 'ioredis';
import { expect, test } from 'vitest';
import { connect } from '../src/execution/redis/connection.ts';
import { readTarget } from '../src/execution/redis/target.ts';
import { PASSWORD, withRedis } from './redis.ts';

test('TLS is used however the scheme is written, and the certificate is checked', async (context) => {
  const { start, bench, path, port } = await withRedis(context, { tls: true });
  const place = `:${PASSWORD}@127.0.0.1:${port}`;
  const trusting = { env: { NODE_EXTRA_CA_CERTS: path('cert.pem') } };
  start(`worker --redis Rediss://${place} --plugin plugin.js --workers 1`, [], trusting);
  const run = start(`run a.json --trials 1 --plugin plugin.js --redis REDISS://${place}?tls=`, [], trusting);
  expect(await run.ended).toMatchObject({ status: 0 });

  const { stderr } = await bench(`worker --redis Rediss://${place}`, 1);
  expect(stderr).toMatch(/cannot reach Redis.*self.signed certificate/);
  expect(stderr).not.toContain(PASSWORD);
});

test('a password may hold a %, whether it is encoded or not', async (context) => {
  const { bench, client, port } = await withRedis(context);
  for (const [password, written = password] of [['100%'], ['a%zz@b:c^'], ['%ff'], ['é%'], ['%41/ é', '%2541%2F%20é']]) {
    await client.acl('SETUSER', 'a%nn', 'reset', 'on', `>${password}`, '+@all', '~*');
    const login = new Redis(readTarget(`redis://a%nn:${written}@127.0.0.1:${port}`).options);
    context.onTestFinished(() => login.disconnect());
    expect(await login.acl('WHOAMI')).toBe('a%nn');
    login.disconnect();
  }

  await client.acl('SETUSER', 'default', '>hunter%', '>hunter%41');
  (await connect(`redis://:hunter%@127.0.0.1:${port}`, new AbortController().signal)).client.disconnect();
  const { stderr } = await bench(`worker --redis redis://:hunter%41@127.0.0.1:${port}`, 1);
  expect(stderr).toMatch(/WRONGPASS.*is written %25/);
  expect(stderr).not.toContain('hunter');
});

test('a server that quotes the password back is not repeated', async (context) => {
  const { bench, redis } = await withRedis(context, { flags: ['--rename-command', 'AUTH', ''] });
  const { stderr } = await bench(`worker ${redis}`, 1);
  expect(stderr).toContain("unknown command 'auth'");
  expect(stderr).not.toContain(PASSWORD);
});

test.for([
  'redis://host',
  'redis://host/',
  'redis://ann@host:7/3',
  'redis://:p@ss:word@[::1]:7',
  'rediss://ann:a%2Fb%25@host',
  'redis://host?family=6&db=2&password=a%26b&port=7',
  'redis://host/1?db=2&tls=true',
  'redis://host?ssl=false',
])('%s means what it does to ioredis', (url) => {
  const meaning = ({ options: { host, port, db, family, username, password, tls } }) => [
    { host, port, db, family, username, password },
    Boolean(tls),
  ];
  const ours = new Redis({ ...readTarget(url).options, lazyConnect: true });
  expect(meaning(ours)).toEqual(meaning(new Redis(url, { lazyConnect: true })));
});

test('a wish for TLS is never ignored', () => {
  expect(readTarget(' rediss://host').options.tls).toBeTruthy();
  for (const query of ['ssl=true', 'TLS=1', 'tls']) {
    expect(() => readTarget(`redis://host?${query}`)).toThrow('begin it with rediss://');
  }
});
