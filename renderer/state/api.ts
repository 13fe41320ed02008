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
export async function upload(file: File, options?: CallOptions): Promise<UserFile> {
  const path = `/upload?name=${encodeURIComponent(file.name)}`;
  return (await call(transport, path, { method: 'POST', body: file }, options)) as UserFile;
}

/** Saves what the backend offers at a `/download/…` URL. */
export function download(url: string): void {
  Object.assign(document.createElement('a'), { href: url, download: '' }).click();
}
