import { SvelteMap } from 'svelte/reactivity';
import { api, lastingApi } from './api.ts';

const SAVE_DELAY_MS = 300;

/**
 * What the window remembers for its user. The backend keeps it: a browser's own storage belongs to a port, and the
 * server's differs from run to run.
 */
class Preferences {
  private readonly values = new SvelteMap<string, unknown>();
  private unsaved: Record<string, unknown> = {};
  private timer: ReturnType<typeof setTimeout> | undefined;

  async load(): Promise<void> {
    // Where the backend does not answer, the session says so.
    const stored = await api.preferences.read({}).catch(() => ({}));
    for (const [key, value] of Object.entries(stored)) this.values.set(key, value);
    addEventListener('pagehide', () => this.save(lastingApi));
  }

  get(key: string): unknown {
    return this.values.get(key);
  }

  keys(): string[] {
    return [...this.values].filter(([, value]) => value !== null).map(([key]) => key);
  }

  /** Null forgets it. */
  set(key: string, value: unknown): void {
    this.values.set(key, value);
    this.unsaved[key] = value ?? null;
    // Not put off by further changes: unsaved scripts are kept here, and typing can go on for long.
    this.timer ??= setTimeout(() => this.save(api), SAVE_DELAY_MS);
  }

  private save(client: typeof api): void {
    this.timer = undefined;
    const changes = this.unsaved;
    if (Object.keys(changes).length === 0) return;
    this.unsaved = {};
    client.preferences.write({ changes }).catch(() => (this.unsaved = { ...changes, ...this.unsaved }));
  }
}

export const preferences = new Preferences();

/** A reactive value that outlasts the window. It must be plain JSON, and is replaced rather than changed in place. */
export function preference<Value>(key: string, fallback: Value): { value: Value } {
  return {
    get value() {
      return (preferences.get(key) ?? fallback) as Value;
    },
    set value(next) {
      preferences.set(key, next);
    },
  };
}
