import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { cliIn } from '#testing/cli.ts';
import { scratchFolder } from '#testing/scratch.ts';

async function served() {
  const folder = scratchFolder();
  const weir = cliIn(folder.path);
  await weir.ok('init', 'p.weir', '--tz', 'UTC');
  const server = await weir.serve('serve', 'p.weir');
  onTestFinished(() => server.stop());
  const url = new URL(server.url);
  /** With node:http, because fetch does not let a caller choose the Host. */
  async function send(path, headers = {}, method = 'POST') {
    const outgoing = request({ host: url.hostname, port: url.port, path, method, headers }).end(
      method === 'POST' ? '{}' : undefined,
    );
    const [response] = await once(outgoing, 'response');
    return response.resume();
  }
  return { weir, folder, url, send };
}

describe('weir serve', () => {
  it('answers only with the token or its cookie, and only its own pages', async () => {
    const { url, send } = await served();
    const route = '/api/projects/status';
    const withToken = await send(route + url.search);
    const cookie = withToken.headers['set-cookie'][0].split(';')[0];
    const status = async (...args) => (await send(...args)).statusCode;

    expect(url.hostname).toBe('127.0.0.1');
    expect(withToken.statusCode).toBe(200);
    expect(await status(route, { cookie, origin: url.origin })).toBe(200);
    expect(await status(route)).toBe(401);
    expect(await status('/', {}, 'GET')).toBe(401);
    expect(await status(`${route}?token=wrong`, { cookie: `${cookie}x` })).toBe(401);
    expect(await status(route, { cookie, host: `example.test:${url.port}` })).toBe(403);
    expect(await status(route, { cookie, origin: 'http://127.0.0.1:1' })).toBe(403);
    expect(await status(route + url.search, { origin: 'null' })).toBe(403);
    expect(await status(route + url.search, { host: `127.0.0.1.example.test:${url.port}` })).toBe(403);
    expect(await status(`${route}?token=`, { cookie: cookie.replace(/=.*/, '=') })).toBe(401);
    expect(await status(route + url.search.slice(0, -1))).toBe(401);
    expect(await status('/upload?name=a.csv')).toBe(401);
    expect(await status('/download/any', {}, 'GET')).toBe(401);
    // Another port of this machine is the same site, so its pages' requests would carry the cookie.
    expect(await status('/download/any', { cookie, 'sec-fetch-site': 'same-site' }, 'GET')).toBe(403);
    expect(await status(route, { cookie, 'sec-fetch-site': 'same-origin' })).toBe(200);
    expect(await status(route, { cookie }, 'OPTIONS')).toBe(405);
    expect(withToken.headers['set-cookie'][0]).toMatch(/HttpOnly; SameSite=Strict/);
    const withoutHost = connect(url.port, url.hostname).end(`GET /${url.search} HTTP/1.0\r\n\r\n`);
    expect(await text(withoutHost)).toMatch(/^HTTP\/1.1 40[03]/);
    expect(await status('/..%2fnode/cli.js', { cookie }, 'GET')).toBe(404);
    expect(await status('/api/projects/constructor', { cookie })).toBe(404);
  });

  it('runs the commands for its project, and tells the window of their changes', async () => {
    const { weir, folder, url } = await served();
    const status = async (input) => {
      const response = await fetch(new URL(`/api/projects/status${url.search}`, url), {
        method: 'POST',
        body: JSON.stringify(input),
      });
      return (await response.json()).result;
    };
    const { revision } = await status({});
    const changed = status({ after: revision });

    folder.write('answer.inferno', '6 * 7');
    await weir.ok('attach', 'p.weir', '--name', 'Answer', '--script', 'answer.inferno');
    expect((await changed).revision).toBeGreaterThan(revision);
    const csv = await weir.ok(
      'export',
      'p.weir',
      'Answer',
      '--from',
      '2026-01-01',
      '--to',
      '2026-01-01',
      '--every',
      '1h',
    );
    expect(csv).toBe('time,Answer\n2026-01-01T00:00:00+00:00,42\n');
  });

  it('names the remedy when its port is taken', async () => {
    const { weir, url } = await served();
    await weir.ok('init', 'other.weir');
    const { status, stderr } = await weir.run(['serve', 'other.weir', '--port', url.port]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^weir: Cannot serve on port .*--port.*\n$/)]);
  });
});
