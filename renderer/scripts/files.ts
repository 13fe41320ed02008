import { api, upload } from '../state/api.ts';
import { chooseFiles } from '../ui/files.ts';
import { editable } from './text.ts';

export interface ScriptFile {
  name: string;
  source: string;
}

export function chooseScriptFiles({ multiple }: { multiple: boolean }): Promise<File[]> {
  return chooseFiles({ accept: '.inferno,.txt', multiple });
}

export async function readScriptFile(file: File): Promise<ScriptFile> {
  const source = await api.scripts.readFile({ file: await upload(file) });
  return { name: file.name.replace(/\.[^.]*$/, ''), source: editable(source) };
}

/** It needs no backend, so it is also the way out when that has stopped. */
export function saveScriptFile({ name, source }: ScriptFile): void {
  const href = URL.createObjectURL(new Blob([source], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: `${name.trim() || 'script'}.inferno` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
