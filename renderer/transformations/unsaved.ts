import { projectPreference } from '../state/session.svelte.ts';

/** The edited SQL of a transformation, which outlasts the page and the window. Null where there is none. */
export function unsavedQuery(externalId: string): { value: string | null } {
  return projectPreference<string | null>(`transformation.query.${externalId}`, null);
}
