import type { CallOptions } from '#core/api.ts';
import { session } from './session.svelte.ts';
import { Task } from './task.svelte.ts';

/**
 * Backend data that keeps itself fresh: `new Query((options) => api.series.list({}, options))`, in a component's script.
 *
 * It loads again when the project changes, or any state that `load` reads before its first `await`. Only the newest
 * request runs, and the old data stays until it is answered, also where it fails. `load` gives undefined for "nothing to
 * ask", which clears the data.
 */
export class Query<Data> extends Task {
  data = $state.raw<Data | undefined>();

  private attempts = $state(0);

  constructor(load: (options: CallOptions) => Promise<Data> | undefined) {
    super();
    $effect(() => {
      void [session.revision, this.attempts];
      void this.run(async (options) => ({ data: await load(options) })).then((answer) => {
        if (answer) this.data = answer.data;
      });
    });
    $effect(() => this.cancel);
  }

  /** The first load, with nothing to show yet. During a refresh only `running` is true. */
  get loading(): boolean {
    return this.running && this.data === undefined;
  }

  readonly retry = (): void => {
    this.attempts++;
  };
}
