import { untrack } from 'svelte';
import type { Attachment } from 'svelte/attachments';

/** Shows a `<dialog>` as a modal for as long as it is on the page, and then gives the focus back. */
export function modal(ondismiss: () => void): Attachment<HTMLDialogElement> {
  return (dialog) =>
    untrack(() => {
      const opener = document.activeElement;
      const dismiss = (): void => {
        dialog.removeEventListener('close', dismiss);
        ondismiss();
      };
      // `close` comes a frame after Escape, and a shortcut would be lost until then. `cancel` comes at once, but not always,
      // and it also bubbles up from a file chooser.
      dialog.addEventListener('cancel', (event) => event.target === dialog && dismiss());
      dialog.addEventListener('close', dismiss);
      dialog.showModal();
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
      const stopWaiting = focusFirstField(dialog);
      return () => {
        stopWaiting();
        if (opener instanceof HTMLElement) opener.focus();
      };
    });
}

/** The browser starts on a list that scrolls, or on Cancel where the fields are still loading. Gives what ends the wait. */
function focusFirstField(dialog: HTMLDialogElement): () => void {
  const start = document.activeElement;
  const moveFocus = (): void => {
    const field = dialog.querySelector<HTMLElement>(':is(input, select, textarea):enabled');
    if (!field) return;
    waiting.disconnect();
    if (document.activeElement === start) field.focus();
  };
  const waiting = new MutationObserver(moveFocus);
  if (start?.matches(':is(div, footer *):not([autofocus], [tabindex], [contenteditable])')) {
    waiting.observe(dialog, { childList: true, subtree: true });
    moveFocus();
  }
  return () => waiting.disconnect();
}
