import type { CallOptions } from '#core/api.ts';
import { api } from '../state/api.ts';
import { Task } from '../state/task.svelte.ts';
import { toast } from '../state/toasts.svelte.ts';
import type { Listed, Preview } from './types.ts';
import { describeRuns } from './words.ts';

/** The previews and runs of one transformation or workflow. */
export class Running extends Task {
  tab = $state<'preview' | 'history'>('history');
  previewed = $state.raw<Preview & { query?: string }>();
  /** Those of the last run that belong to none of its transformations, such as of skipped tasks. */
  warnings = $state.raw<string[]>([]);

  constructor(readonly named: { externalId: string; kind: 'transformation' | 'workflow' }) {
    super();
    // A run goes on when its page is left, but nobody waits for a preview then.
    $effect(() => () => this.isPreviewing && this.cancel());
  }

  private isPreviewing = false;

  async preview(draft?: Listed): Promise<void> {
    [this.tab, this.isPreviewing, this.warnings] = ['preview', true, []];
    const answer = await this.run((options) => api.transformations.preview({ ...this.named, draft }, options));
    this.previewed = answer && { ...answer, query: draft?.query };
  }

  async start(first?: (options: CallOptions) => Promise<unknown>): Promise<void> {
    [this.tab, this.isPreviewing, this.warnings] = ['history', false, []];
    const outcome = await this.run(async (options) => {
      await first?.(options);
      return api.transformations.run(this.named, options);
    });
    if (!outcome) return;
    this.previewed = undefined;
    this.warnings = outcome.warnings.filter(
      (warning) => !outcome.runs.some(({ warnings }) => warnings.includes(warning)),
    );
    if (outcome.error !== null) toast(`${this.named.externalId} failed. Nothing was changed.`, { kind: 'error' });
    else {
      toast(`Ran ${this.named.externalId}. ${describeRuns(outcome.runs.filter(({ status }) => status === 'done'))}.`);
    }
  }
}
