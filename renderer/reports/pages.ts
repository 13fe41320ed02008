import type { Page } from '../state/navigation.svelte.ts';

/** Its ends are as a user would type them, so that a date goes on meaning the start of that day. */
export interface TypedPeriod {
  from: string;
  to: string;
}

/** The default is the station report, for its last whole period. */
export const reportPage: Page<{ name?: string; period?: TypedPeriod }> = {
  name: 'report',
  section: 'reports',
  load: () => import('./ReportPage.svelte'),
};

export const issuePage: Page<{ issueId: number }> = {
  name: 'issued-report',
  section: 'reports',
  load: () => import('./IssuePage.svelte'),
};
