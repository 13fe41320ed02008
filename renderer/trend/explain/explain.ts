import type { Api } from '#main/api/routes.ts';
import { loadDialog } from '../../state/dialogs.svelte.ts';

export type ExplainRequest = Parameters<Api['explain']['point']>[0];

/** Shows how one computed point came about. Give the `units` and `resolution` of the number that was clicked. */
export async function explain(request: ExplainRequest): Promise<void> {
  // It needs the language, to colour the script, and a trend is spared that until now.
  await loadDialog(import('./ExplainDialog.svelte'), { request });
}
