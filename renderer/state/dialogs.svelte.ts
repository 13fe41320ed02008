import type { Component } from 'svelte';

/** Every dialog gets this beside its own props, and hands it to `Dialog`. */
export interface DialogProps<Result = void> {
  close: (result?: Result) => void;
}

interface OpenDialog {
  component: Component<DialogProps<never>>;
  props: DialogProps<never>;
}

type ResultOf<Props> = Props extends DialogProps<infer Result> ? Result : never;

class Dialogs {
  open = $state.raw<OpenDialog[]>([]);

  closeAll(): void {
    for (const { props } of this.open) props.close();
  }
}

export const dialogs = new Dialogs();

/** Shows a dialog, and gives what it was closed with: undefined where it was dismissed. */
export function openDialog<Props extends DialogProps<never>>(
  component: Component<Props>,
  props: NoInfer<Omit<Props, 'close'>>,
): Promise<ResultOf<Props> | undefined> {
  return new Promise((resolve) => {
    const close = (result?: ResultOf<Props>): void => {
      dialogs.open = dialogs.open.filter((other) => other !== dialog);
      resolve(result);
    };
    const dialog = { component, props: { ...props, close } } as unknown as OpenDialog;
    dialogs.open = [...dialogs.open, dialog];
  });
}

let isLoading = false;

/** The same, for one whose code is still being loaded. Nothing covers the page until then, so a second click is passed over. */
export async function loadDialog<Props extends DialogProps<never>>(
  code: Promise<{ default: Component<Props> }>,
  props: NoInfer<Omit<Props, 'close'>>,
): Promise<ResultOf<Props> | undefined> {
  if (isLoading) return undefined;
  isLoading = true;
  return openDialog((await code.finally(() => (isLoading = false))).default, props);
}
