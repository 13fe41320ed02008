import { setMaxListeners } from 'node:events';
import { unattended, type Job } from '#core/job.ts';
import { Turns } from '#core/turns.ts';
import type { Closing } from '#storage/database/database.ts';
import { isSameFile } from '#storage/files/disk.ts';
import type { OpenOptions, Project } from '#storage/project/project.ts';
import { WorkerPool } from './evaluation/pool.ts';
import { Transfers } from './transfers/transfers.ts';

type Release = () => Promise<void>;

/** What a host tells the backend about itself. */
export interface WorkspaceOptions {
  /** The built window. */
  windowFolder: string;
  /** The built entry of the evaluation workers. */
  workerFile: string;
  /** Where the list of recent projects is kept. Without it, none is. */
  settingsFolder?: string;
  /** Called when a project is opened. What it returns is called before that project closes. */
  whileOpen?: (project: Project) => Promise<Release | undefined>;
  /** Has `open` wait for a project that is in use. Without it, that is an error. */
  inTurn?: (path: string, open: () => Promise<void>, job: Job) => Promise<void>;
  /** The system's own dialogs, where the host has them. They give null when dismissed. */
  chooseProject?: (purpose: 'open' | 'create') => Promise<string | null>;
}

/** The state of one running backend: the open project, and the work under way. */
export class Workspace {
  readonly transfers = new Transfers();
  readonly workers: WorkerPool;
  /** Rises whenever the project changes, or another is opened. */
  revision = 0;

  private current: { project: Project; release?: Release } | undefined;
  private readonly switches = new Turns();
  private readonly watchers = new Set<() => void>();
  private readonly stop = new AbortController();

  constructor(readonly options: WorkspaceOptions) {
    this.workers = new WorkerPool(options.workerFile);
    setMaxListeners(0, this.stop.signal);
  }

  /** Fires when the backend shuts down. */
  get closing(): AbortSignal {
    return this.stop.signal;
  }

  get openProject(): Project | undefined {
    return this.current?.project;
  }

  /** If the new project cannot be opened, the old one stays. */
  open(path: string, options?: OpenOptions, job: Job = { ...unattended(), signal: this.closing }): Promise<void> {
    const open = (): Promise<void> => this.openNow(path, options);
    return this.options.inTurn?.(path, open, job) ?? open();
  }

  private openNow(path: string, options?: OpenOptions): Promise<void> {
    return this.switches.take(async () => {
      // DuckDB's lock does not guard a file against its own process.
      if (this.current && (await isSameFile(path, this.current.project.path))) return;
      const { Project } = await import('#storage/project/project.ts');
      const project = await Project.open(path, options);
      project.onChange(() => this.changed());
      await this.replace({ project, release: await this.options.whileOpen?.(project) });
    });
  }

  closeProject(closing?: Closing): Promise<void> {
    return this.switches.take(() => this.replace(undefined, closing));
  }

  /** Settles once the revision is another than `seen`, or `signal` fires. */
  async changeAfter(seen: number, signal: AbortSignal): Promise<void> {
    if (this.revision !== seen || signal.aborted) return;
    await new Promise<void>((resolve) => {
      const done = (): void => {
        this.watchers.delete(done);
        resolve();
      };
      this.watchers.add(done);
      signal.addEventListener('abort', done);
    });
  }

  async close(closing?: Closing): Promise<void> {
    this.stop.abort();
    await Promise.all([closing?.isExiting ? undefined : this.workers.close(), this.closeProject(closing)]);
    await this.transfers.close();
  }

  private async replace(next: Workspace['current'], closing?: Closing): Promise<void> {
    const previous = this.current;
    this.current = next;
    this.changed();
    await previous?.release?.();
    await previous?.project.close(closing);
  }

  /** Tells the window that what it shows may be out of date. */
  changed(): void {
    this.revision++;
    for (const watcher of this.watchers) watcher();
  }
}
