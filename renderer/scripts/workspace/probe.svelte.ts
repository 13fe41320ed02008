import { untrack } from 'svelte';
import type { Draft } from '#main/api/fields.ts';
import { api, type Answer } from '../../state/api.ts';
import { Query } from '../../state/query.svelte.ts';

/** The implicits of one evaluation. */
export interface Moment {
  now: number;
  until: number;
  resolution: number;
}

export interface Probed {
  request: Draft;
  moment: Moment;
  evaluation: Answer<'evaluation', 'once'>;
}

/**
 * Evaluates a script at one moment, with asserts and the value of each `let`. Another script stops the run before it.
 * Another moment waits for it, and only the newest waits, as stopping a run costs a new worker.
 */
export function probe(request: () => Draft | undefined, moment: () => Moment | undefined): Query<Probed> {
  const wantedRequest = $derived(JSON.stringify(request() ?? null));
  const wantedMoment = $derived(JSON.stringify(moment() ?? null));
  let askedMoment = $state(untrack(() => wantedMoment));

  const query = new Query<Probed>((options) => {
    void askedMoment;
    const draft = JSON.parse(wantedRequest) as Draft | null;
    const at = JSON.parse(untrack(() => wantedMoment)) as Moment | null;
    if (!draft || !at) return undefined;
    const answer = api.evaluation.once({ ...draft, ...at, trace: true }, options);
    return answer.then((evaluation) => ({ request: draft, moment: at, evaluation }));
  });

  $effect(() => {
    if (!query.running || wantedMoment === 'null') askedMoment = wantedMoment;
  });
  return query;
}
