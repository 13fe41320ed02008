import { Zone } from '#core/time/zone.ts';
import { api, type Answer } from './api.ts';
import { preference } from './preferences.svelte.ts';

const RETRY_MS = 1500;

type Status = Answer<'projects', 'status'>;

/** What the backend has open. */
class Session {
  /** Undefined until the backend has answered; null while no project is open. */
  project = $state.raw<Status['project'] | undefined>();
  /** The project's zone, in which every time is shown. */
  zone = $state.raw(Zone.fromTable({ name: 'UTC', starts: [0], offsets: [0] }));
  /** Changes whenever the project does, whoever changed it. */
  revision = $state(-1);
  connected = $state(true);

  /** Keeps this up to date for as long as the window is open. */
  async follow(): Promise<never> {
    for (;;) {
      try {
        const after = this.connected && this.project !== undefined ? this.revision : undefined;
        await this.adopt(await api.projects.status({ after }));
        this.connected = true;
      } catch {
        this.connected = false;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  private async adopt({ project, revision }: Status): Promise<void> {
    if (project && project.zone !== this.zone.name) {
      this.zone = Zone.fromTable(await api.projects.zoneTable({ name: project.zone }));
    }
    if (project) this.zone = this.zone.withDayStart(project.dayStart);
    if (JSON.stringify(project) !== JSON.stringify(this.project)) this.project = project;
    this.revision = revision;
  }
}

export const session = new Session();

/** A `preference` that belongs to the project that is open now. */
export function projectPreference<Value>(key: string, fallback: Value): { value: Value } {
  return preference(`${key}@${session.project?.path}`, fallback);
}
