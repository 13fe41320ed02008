import type { Attachment } from 'svelte/attachments';
import { on } from 'svelte/events';

/** Takes a file that is dropped anywhere in the document, ahead of the window's own import. For an open dialog. */
export function fileDrop(take: (file: File | undefined) => unknown): Attachment<EventTarget> {
  const claim = (event: Event): void => {
    const { dataTransfer } = event as DragEvent;
    if (!dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    if (event.type === 'drop') take(dataTransfer.files[0]);
  };
  return (target) => {
    const stops = ['dragover', 'drop'].map((type) => on(target, type, claim));
    return () => stops.forEach((stop) => stop());
  };
}
