import { untrack } from 'svelte';
import type { Attachment } from 'svelte/attachments';

/** Shows a `<dialog>` as a modal for as long as it is on the page, and then gives the focus back. */
export function modal(ondismiss: () => void): Attachment<HTMLDialogElement> {
  return (dialog) =>
    untrack(() => {
      const opener = document.activeElement;
      dialog.addEventListener('close', ondismiss);
      dialog.showModal();
      if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
      return () => {
        if (opener instanceof HTMLElement) opener.focus();
      };
    });
}
