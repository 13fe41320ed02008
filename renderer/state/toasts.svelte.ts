import { isCancellation, messageOf } from '#core/errors.ts';

const MOST_SHOWN = 4;

export interface Toast {
  text: string;
  kind: 'success' | 'warning' | 'error';
  action?: { title: string; run: () => unknown };
}

class Toasts {
  shown = $state.raw<Toast[]>([]);

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }
}

export const toasts = new Toasts();

/** A short word on what was done, with a way to take it back: `toast('Removed P1.', { action: { title: 'Undo', run } })`. */
export function toast(text: string, { kind = 'success', action }: Partial<Omit<Toast, 'text'>> = {}): void {
  const others = toasts.shown.filter((other) => other.action || other.text !== text);
  toasts.shown = [...others, { text, kind, action }].slice(-MOST_SHOWN);
}

/** Runs work that has no place of its own for an error. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!isCancellation(error)) toast(messageOf(error), { kind: 'error' });
  }
}
