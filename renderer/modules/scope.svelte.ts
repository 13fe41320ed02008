import { api } from '../state/api.ts';
import { Query } from '../state/query.svelte.ts';
import { projectPreference } from '../state/session.svelte.ts';

/** The location or saved selection that the lists are narrowed to. Make it in a component's script. */
export class ChosenScope {
  private readonly remembered = projectPreference('scope', '');
  private readonly scopes = new Query((options) => api.contents.scopes({}, options));
  readonly all = $derived(this.scopes.data ?? []);
  private readonly query = new Query((options) => {
    const scope = this.id;
    return scope === '' ? undefined : api.contents.members({ scope }, options);
  });

  /** Empty for the whole project. */
  get id(): string {
    return this.all.some(({ externalId }) => externalId === this.remembered.value) ? this.remembered.value : '';
  }

  set id(next: string) {
    this.remembered.value = next;
  }

  get members(): { assets: string[]; series: string[] } | undefined {
    return this.query.data;
  }

  get error(): string | undefined {
    return this.query.error;
  }
}
