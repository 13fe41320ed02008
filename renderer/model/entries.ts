import Braces from '@lucide/svelte/icons/braces';
import Network from '@lucide/svelte/icons/network';
import SquareTerminal from '@lucide/svelte/icons/square-terminal';
import Table from '@lucide/svelte/icons/table';
import Workflow from '@lucide/svelte/icons/workflow';
import { graphqlPage } from '../graphql/pages.ts';
import { sqlPage } from '../sql/pages.ts';
import type { Page } from '../state/navigation.svelte.ts';
import { rawPage, transformationsPage } from '../transformations/pages.ts';
import type { Icon } from '../ui/icon.ts';
import { diagramPage } from './pages.ts';

/** The pages of the Model section, in the order of its sidebar. The first is its home. */
export const MODEL_ENTRIES: { title: string; icon: Icon; page: Page<Record<string, never>> }[] = [
  { title: 'Model diagram', icon: Network, page: diagramPage },
  { title: 'GraphQL console', icon: Braces, page: graphqlPage },
  { title: 'SQL console', icon: SquareTerminal, page: sqlPage },
  { title: 'Transformations', icon: Workflow, page: transformationsPage },
  { title: 'RAW tables', icon: Table, page: rawPage },
];
