import { navigate, type Page } from '../state/navigation.svelte.ts';
import type { Sorting, Test } from './table/filters.ts';
import type { Reference } from './values.ts';

/** `model` is the id of a data model, or '' for all of the project's own views. */
export const diagramPage: Page<{ model?: string }> = {
  name: 'model',
  section: 'model',
  load: () => import('./diagram/DiagramPage.svelte'),
};

export interface TableProps {
  view: string;
  kind?: 'node' | 'edge';
  where?: Test[];
  sort?: Sorting[];
  search?: string;
}

export const viewPage: Page<TableProps> = {
  name: 'view',
  section: 'model',
  load: () => import('./table/ViewPage.svelte'),
};

/** Leads to one instance in the table of a view. */
export function showInstance(view: string, { space, externalId }: Reference): void {
  const where = Object.entries({ externalId, space }).map(([property, value]): Test => ({
    property,
    test: '=',
    value,
  }));
  navigate(viewPage, { view, where });
}
