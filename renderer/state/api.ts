import { call, createClient, type CallOptions, type Transport } from '#core/api.ts';
import type { Api } from '#main/api/routes.ts';
import type { UserFile } from '#main/transfers/user-file.ts';

const transport: Transport = (path, init) => fetch(path, init);

export const api = createClient<Api>(transport);

/** For short calls that must arrive although the window is closing. */
export const lastingApi = createClient<Api>((path, init) => fetch(path, { ...init, keepalive: true }));

/** What a route answers, such as `Answer<'series', 'list'>`. */
export type Answer<Group extends keyof Api, Name extends keyof Api[Group]> = Api[Group][Name] extends (
  ...input: never[]
) => Promise<infer Result>
  ? Result
  : never;

/** Hands a file to the backend, and gives what routes take as a file. */
export async function upload(file: File, options?: CallOptions, name = file.name): Promise<UserFile> {
  // Unlike fetch, an XMLHttpRequest tells how much it has sent.
  const send: Transport = (path, { signal }) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const request = new XMLHttpRequest();
      const abort = (): void => request.abort();
      request.upload.onprogress = ({ loaded, total }) =>
        options?.onProgress?.({ label: `Loading ${name}`, fraction: total > 0 ? loaded / total : null });
      request.onload = () => resolve(new Response(request.responseText, { status: request.status }));
      request.onerror = request.onabort = () => reject(new TypeError('The upload was cut off.'));
      request.onloadend = () => signal?.removeEventListener('abort', abort);
      signal?.addEventListener('abort', abort);
      // On Electron's scheme no progress follows.
      options?.onProgress?.({ label: `Loading ${name}`, fraction: null });
      request.open('POST', path);
      request.send(file);
    });
  return (await call(send, `/upload?name=${encodeURIComponent(name)}&size=${file.size}`, {}, options)) as UserFile;
}

/** Saves what the backend offers at a `/download/…` URL. */
export function download(url: string): void {
  Object.assign(document.createElement('a'), { href: url, download: '' }).click();
}
