// Unsaved work is kept with the user's preferences, so it outlasts the page, the window and the backend.

import { counted, quoted } from '#core/text.ts';
import { navigate, navigation, type Place } from '../state/navigation.svelte.ts';
import { preference, preferences } from '../state/preferences.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import { libraryPage } from './pages.ts';

export interface Unsaved<Form = unknown> {
  /** The page that edits it. */
  place: Place;
  title: string;
  form: Form;
  /** What was saved when the editing began. */
  base: Form;
  changedAt: number;
}

export type UnsavedSlot<Form = unknown> = { value: Unsaved<Form> | null };

function keyPrefix(): string {
  return `unsaved ${JSON.stringify(session.project?.path)} `;
}

/** Where the unsaved work of a page is kept. */
export function unsavedSlot<Form>(place: Place): UnsavedSlot<Form> {
  return preference(keyPrefix() + JSON.stringify(place), null);
}

/** All of the open project, the newest first. Reactive. */
export function allUnsaved(): Unsaved[] {
  const keys = preferences.keys().filter((key) => key.startsWith(keyPrefix()));
  return keys.map((key) => preferences.get(key) as Unsaved).sort((a, b) => b.changedAt - a.changedAt);
}

export function discardUnsaved(place: Place): void {
  const slot = unsavedSlot(place);
  const discarded = slot.value;
  if (!discarded) return;
  slot.value = null;
  toast(`Discarded the unsaved changes to ${quoted(discarded.title)}.`, {
    action: { title: 'Undo', run: () => (slot.value = discarded) },
  });
}

export function isShown({ place }: Unsaved): boolean {
  const { tab: _, ...props } = (navigation.place?.props ?? {}) as Record<string, unknown>;
  return JSON.stringify(place) === JSON.stringify({ page: navigation.place?.page, props });
}

/** Points to unsaved work, other than that of the page that shows. */
export function offerUnsaved(): void {
  const [first, ...others] = allUnsaved().filter((unsaved) => !isShown(unsaved));
  if (!first) return;
  const alone = others.length === 0;
  const subject = alone ? quoted(first.title) : counted(others.length + 1, 'script');
  toast(`Weir has kept your unsaved changes to ${subject}.`, {
    kind: 'warning',
    action: { title: 'Show', run: () => (alone ? navigation.show(first.place, 'push') : navigate(libraryPage, {})) },
  });
}
