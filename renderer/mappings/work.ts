// What is in the playground. It is kept with the user's preferences, so it outlasts the page and the window.

import type { Draft } from '../import/draft.svelte.ts';
import type { FilePreview } from '../import/types.ts';
import { api } from '../state/api.ts';
import { navigate, propsOf } from '../state/navigation.svelte.ts';
import { projectPreference } from '../state/session.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import { playgroundPage } from './pages.ts';

export interface Work {
  /** Of the saved mapping that it came from. */
  name: string | null;
  source: string;
  /** The source as it was opened, suggested or saved. Anything else is the user's unsaved work. */
  base: string;
  samples: string;
  topic: string;
}

const BLANK: Work = { name: null, source: '', base: '', samples: '', topic: 'messages' };

const slot = (): { value: Work } => projectPreference('mappings.playground', BLANK);

/** Reactive. */
export function currentWork(): Work {
  return slot().value;
}

export function changeWork(change: Partial<Work>): void {
  slot().value = { ...currentWork(), ...change };
}

/** Puts another mapping in the playground. Where that takes the place of unsaved work, it offers the way back. */
export function openSource(given: string, name: string | null, more: Partial<Work> = {}): void {
  const earlier = currentWork();
  const source = given.replace(/\r\n?/g, '\n');
  changeWork({ ...more, name, source, base: source });
  if ([earlier.base, source, ''].includes(earlier.source)) return;
  toast('This took the place of a mapping that was not saved.', {
    kind: 'warning',
    action: { title: 'Undo', run: () => changeWork(earlier) },
  });
}

/** Leads to the playground, with a file's first messages as the samples. */
export async function mapFile(draft: Draft, file: FilePreview, { keepsMapping = false } = {}): Promise<void> {
  const upload = draft.uploads.find(({ name }) => name === file.source)!;
  const sample = await api.mappings.sample({ file: upload, member: file.name });
  const { source } = currentWork();
  if (source === draft.mapping || (keepsMapping && source.trim() !== '')) changeWork(sample);
  else openSource(draft.mapping ?? (await api.mappings.suggest(sample)), null, sample);
  if (!propsOf(playgroundPage)) navigate(playgroundPage, {});
}
