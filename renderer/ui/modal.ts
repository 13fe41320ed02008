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
      return () => {
        if (opener instanceof HTMLElement) opener.focus();
      };
    });
}
