import { basename, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { callerOver, clientOf, type Transport } from '#core/api.ts';
import { WeirError, isCancellation, messageOf } from '#core/errors.ts';
import { Zone } from '#core/time/zone.ts';
import { directCaller } from '../../api/calls.ts';
import { type Api, ROUTE_GROUPS } from '../../api/routes.ts';
import type { News } from '../../reports/issued/audit.ts';
import type { UserFile } from '../../transfers/user-file.ts';
import { Workspace } from '../../workspace.ts';
import { BUILT_FILES, VETTED_LIST } from '../built-files.ts';
import { openInTurn } from '../turns.ts';
import { flushOutput, showProgress, warn } from './terminal.ts';

const PAUSE_MS = 1;
/** Other programs call these in loops. Each only reads the project that it names first. */
const SHORT_READERS = ['series', 'export'];

const WINDOW_LEFT =
  'The window closed the project while this command ran in it. "weir changes" shows whether its change was made.';

/** One command's way to the backend. Its calls show progress, and are cancelled by Ctrl+C. */
export class Session {
  readonly api: Api;
  private readonly workspace = new Workspace(BUILT_FILES);
  /** Where the project is open in a window. */
  private window: Transport | undefined;
  private expected: keyof Api | undefined;
  /** The first try at opening the project, where that began before the command was parsed. */
  private headStart: Promise<void> | undefined;
  private onlyReads = false;
  private issuedMarks: News['marks'] = {};

  constructor(readonly signal: AbortSignal) {
    const direct = directCaller(this.workspace);
    this.api = clientOf<Api>((...call) => (this.window ? callerOver(this.window, WINDOW_LEFT) : direct)(...call), {
      signal,
      onProgress: showProgress,
    });
  }

  /** Settles once DuckDB is opening the project that a short command will read, so that the rest loads meanwhile. */
  async getHeadStart([command = '', path = '-', ...rest]: string[]): Promise<void> {
    if (!SHORT_READERS.includes(command) || path.startsWith('-') || rest.some((word) => /^(-h|--help)$/.test(word))) {
      return;
    }
    if (rest.includes('--every')) this.workspace.workers.warmUp();
    await new Promise((resolve) => {
      this.headStart = this.openHere(path, true, () => resolve(undefined));
      this.headStart.then(resolve, resolve);
    });
  }

  /** Has these load while the project opens, which DuckDB does on another thread. It only saves time. */
  prepare(group: keyof Api, { runsScripts = false } = {}): void {
    if (runsScripts) this.workspace.workers.warmUp();
    this.expected = group;
  }

  /** A command that may `write` is warned of the issued figures that it changes. To `issue` a report, or the like, changes none. */
  async open(path: string, access: 'read' | 'write' | 'issue'): Promise<Api> {
    this.onlyReads = access === 'read';
    await this.connect(path, this.onlyReads);
    if (access === 'write') this.issuedMarks = (await this.issuedNews({}))?.marks ?? {};
    return this.api;
  }

  /** After a command that has done its work. */
  async warnOfIssuedFigures(): Promise<void> {
    if (Object.keys(this.issuedMarks).length === 0) return;
    const { changed = [] } = (await this.issuedNews(this.issuedMarks)) ?? {};
    warn(changed.map(({ issueId, text }) => `${text} "weir issued PROJECT ${issueId}" lists them.`));
  }

  /** A failure here must not make a command that did its work look failed. */
  private async issuedNews(since: News['marks']): Promise<News | undefined> {
    try {
      return await this.api.issued.news({ since });
    } catch (error) {
      if (!isCancellation(error)) warn([`The issued reports were not checked. ${messageOf(error)}`]);
      return undefined;
    }
  }

  /** Opens the project here if it is free, goes through the window that has it, or else waits for its turn. */
  private async connect(path: string, readOnly: boolean): Promise<void> {
    const meanwhile = (): void => void this.loadAhead(readOnly);
    const open = (): Promise<void> => {
      const { headStart } = this;
      this.headStart = undefined;
      if (headStart) meanwhile();
      return headStart ?? this.openHere(path, readOnly, meanwhile);
    };
    const findWindow = async (): Promise<boolean> =>
      Boolean((this.window = await (await import('../socket.ts')).connectToWindow(path)));
    await openInTurn(path, open, findWindow, { signal: this.signal, progress: showProgress });
  }

  private async openHere(path: string, readOnly: boolean, meanwhile: () => void): Promise<void> {
    await this.workspace.open(path, { readOnly, meanwhile, vettedList: VETTED_LIST });
    const backup = this.workspace.openProject?.opened.backup;
    if (backup) warn([`${path} was updated for this Weir. It is kept as it was in ${backup}.`]);
  }

  /** In steps, between which the opening goes on. Whatever fails here fails again where it is needed. */
  private async loadAhead(readOnly: boolean): Promise<void> {
    const steps: (() => unknown)[] = [
      () => import('../../api/fields.ts'),
      ...[this.expected ?? [], readOnly ? [] : ('issued' as const)].flat().map((group) => ROUTE_GROUPS[group]),
    ];
    for (const step of steps) {
      await Promise.resolve()
        .then(step)
        .catch(() => undefined);
      await sleep(PAUSE_MS);
    }
  }

  /** Of the open project. */
  async zone(): Promise<Zone> {
    const { zone, dayStart } = (await this.api.projects.status()).project!;
    return Zone.stored(zone).withDayStart(dayStart);
  }

  /** The content of a file that a route offered. */
  async download(urlPath: string): Promise<AsyncIterable<Uint8Array>> {
    if (!this.window) return this.workspace.transfers.take(basename(urlPath))!.read();
    const response = await this.window(urlPath, { signal: this.signal });
    if (!response.ok) throw new WeirError(await response.text(), 'internal');
    return response.body!;
  }

  /** Ends the process, where the command has only read. */
  async close(): Promise<void> {
    await this.workspace.close({ isExiting: this.onlyReads });
    if (!this.onlyReads) return;
    await flushOutput();
    process.exit();
  }
}

/** The backend may run in another folder, so it gets the absolute path; messages keep the name as it was typed. */
export function namedFile(name: string): UserFile {
  return { name, path: resolve(name) };
}
