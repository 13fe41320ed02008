import { untrack } from 'svelte';
import { counted } from '#core/text.ts';
import type { News } from '#main/reports/issued/audit.ts';
import { api } from '../state/api.ts';
import { navigate } from '../state/navigation.svelte.ts';
import { Query } from '../state/query.svelte.ts';
import { session } from '../state/session.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import { issuePage } from './pages.ts';

let stop: (() => void) | undefined;

/** Warns whenever a change to the open project, whoever made it, alters a figure that was issued. */
export function watchIssuedFigures(): void {
  stop?.();
  const path = session.project?.path;
  let since: News['marks'] = {};
  stop = $effect.root(() => {
    const news = new Query((options) =>
      session.project?.path === path ? api.issued.news({ since }, options) : undefined,
    );
    $effect(() => {
      const { marks = {}, changed = [] } = news.data ?? {};
      since = marks;
      untrack(() => changed.forEach(warn));
    });
  });
}

function warn({ issueId, title, count }: News['changed'][number]): void {
  const action = { title: 'Show', run: () => navigate(issuePage, { issueId }) };
  toast(`${counted(count, 'figure')} of ${title} ${count === 1 ? 'has' : 'have'} changed.`, {
    kind: 'warning',
    action,
  });
}
