import Braces from '@lucide/svelte/icons/braces';
import { graphqlPage } from '../graphql/pages.ts';
import type { Page } from '../state/navigation.svelte.ts';
import type { Icon } from '../ui/icon.ts';

/** The pages of the Model section, in the order of its sidebar. The first is its home. */
export const MODEL_ENTRIES: { title: string; icon: Icon; page: Page<Record<string, never>> }[] = [
  { title: 'GraphQL console', icon: Braces, page: graphqlPage },
];
