import type { Answer } from '../state/api.ts';
import { session } from '../state/session.svelte.ts';
import { showSpan } from '../trend/words.ts';

export type Correction = Answer<'explain', 'point'>['corrections'][number];
export type ListedCorrection = Answer<'corrections', 'list'>[number];

export function showAction({ action }: Correction): string {
  if (action.kind === 'exclude') return 'Excluded';
  return action.kind === 'scale' ? `Scaled by ${action.factor}` : `Filled from ${action.source}`;
}

/** To follow "… is". */
export function showCorrection(correction: Correction): string {
  const action = showAction(correction).replace(/^./, (first) => first.toLowerCase());
  return `${action}, ${showSpan(correction, session.zone)}: ${correction.reason}`;
}
