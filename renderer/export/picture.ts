import type { PictureFormat } from './file-kinds.ts';

/** The browser has taken the file long before this. */
const KEPT_MS = 60_000;

/** Saves a picture under its title, and gives the file's name. */
export function savePicture(picture: Blob, title: string, format: PictureFormat): string {
  const name = `${title.replace(/[^\p{L}\p{N}_-]+/gu, '_').slice(0, 100) || 'trend'}.${format}`;
  const href = URL.createObjectURL(picture);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
  return name;
}
