import type { Place } from '../state/navigation.svelte.ts';
import { discardUnsaved, unsavedSlot, type UnsavedSlot } from './unsaved.ts';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What a page edits: the saved state, until the user changes it, and from then on a copy that is never lost. */
export class WorkingCopy<Form extends { name: string; source: string }> {
  /** When the changes that the page found on opening were made. */
  restoredFrom = $state<number>();

  private readonly slot: UnsavedSlot<Form>;
  /** What the last save replaced, which is still the saved state for a moment after it. */
  private replacedSource: string | undefined;

  constructor(
    private readonly place: Place,
    private readonly saved: () => Form,
    /** Names it while it has no name. */
    private readonly untitled: string,
  ) {
    this.slot = unsavedSlot(place);
    this.restoredFrom = this.slot.value?.changedAt;
    // It stays until the saved state has caught up, so that the editor never shows the old text in between.
    $effect(() => {
      if (this.slot.value && isSame(this.slot.value.form, this.saved())) this.forget();
    });
  }

  get form(): Form {
    return this.slot.value?.form ?? this.saved();
  }

  get changed(): boolean {
    return this.slot.value !== null;
  }

  /** The saved script has changed since the editing began, so saving would undo that. */
  get overtaken(): boolean {
    const { source } = this.saved();
    const kept = this.slot.value;
    return kept !== null && !['', kept.base.source, kept.form.source, this.replacedSource].includes(source);
  }

  change(changes: Partial<Form>): void {
    const form = { ...this.form, ...changes };
    if (isSame(form, this.saved())) return this.forget();
    const base = this.slot.value?.base ?? this.saved();
    this.slot.value = {
      place: this.place,
      title: form.name.trim() || this.untitled,
      form,
      base,
      changedAt: Date.now(),
    };
  }

  /** `form` is what was saved. The user may have typed on since. */
  markSaved(form: Form): void {
    const kept = this.slot.value;
    if (kept) this.slot.value = { ...kept, base: form };
    this.replacedSource = kept?.base.source;
    this.restoredFrom = undefined;
  }

  forget(): void {
    this.slot.value = null;
    this.restoredFrom = undefined;
  }

  readonly discard = (): void => {
    discardUnsaved(this.place);
    this.restoredFrom = undefined;
  };
}
