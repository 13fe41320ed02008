import { timingSafeEqual } from 'node:crypto';
import type { Handler } from '../../api/handler.ts';

const notOurs = (): Response => new Response('This server answers only its own pages.', { status: 403 });

/** Lets through only requests that know the token and were made for this server by its own pages. */
export function guard(handler: Handler, port: number, token: string): Handler {
  const hosts = [`127.0.0.1:${port}`, `localhost:${port}`];
  // Browsers share cookies between the ports of a host.
  const cookieName = `weir-${port}`;
  const isToken = (text: string | null | undefined): boolean => {
    const [given, wanted] = [Buffer.from(text ?? ''), Buffer.from(token)];
    return given.length === wanted.length && timingSafeEqual(given, wanted);
  };

  return async (request) => {
    const host = request.headers.get('host') ?? '';
    const origin = request.headers.get('origin');
    if (!hosts.includes(host) || (origin !== null && origin !== `http://${host}`)) return notOurs();

    const hasToken = isToken(new URL(request.url).searchParams.get('token'));
    const cookie = new RegExp(`(?:^|; *)${cookieName}=([^;]*)`).exec(request.headers.get('cookie') ?? '')?.[1];
    if (!hasToken && !isToken(cookie)) {
      return new Response('Open the whole URL that Weir printed, with its token.', { status: 401 });
    }

    // A GET names no Origin. A link from elsewhere must bring the token itself.
    if (!hasToken && /^(same|cross)-site$/.test(request.headers.get('sec-fetch-site') ?? '')) return notOurs();

    const response = await handler(request);
    if (hasToken) response.headers.set('set-cookie', `${cookieName}=${token}; Path=/; HttpOnly; SameSite=Strict`);
    return response;
  };
}
