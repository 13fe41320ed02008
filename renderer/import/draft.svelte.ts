import { untrack } from 'svelte';
import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { CallOptions } from '#core/api.ts';
import { WeirError } from '#core/errors.ts';
import type { UserFile } from '#main/transfers/user-file.ts';
import { api, upload } from '../state/api.ts';
import { session } from '../state/session.svelte.ts';
import { Task } from '../state/task.svelte.ts';
import { attempt, toast } from '../state/toasts.svelte.ts';
import { holdsForLikeFiles, shapeOf, withChange } from './choices.ts';
import type { PickedFile } from './picked.ts';
import type { Choices, FilePreview, Summary } from './types.ts';

export type FileState = 'ready' | 'replaces' | 'imported' | 'question' | 'refused' | 'assets' | 'left-out';

type Request = Parameters<typeof api.imports.preview>[0];

/** Files on their way into the project, with what the user has chosen for them. It outlasts a visit to other pages. */
export class Draft {
  readonly project = session.project?.path;
  readonly loading = new Task();
  readonly reading = new Task();
  readonly importing = new Task();

  uploads = $state.raw<UserFile[]>([]);
  /** One for each file, member of an archive and sheet. */
  files = $state.raw<FilePreview[]>([]);
  summary = $state.raw<Summary>();
  /** The source of the mapping that all the files are read through. */
  mapping = $state<string>();
  /** Whether a choice also holds for the other files with the same headings. */
  sharesChoices = $state(true);

  /** Whether `files` shows what an import would do now. */
  private isCurrent = $state(false);
  private revision: number | undefined;
  private folderWarnings = $state.raw<string[]>([]);
  private batchWarnings = $state.raw<string[]>([]);
  private readonly choices = new SvelteMap<string, Choices>();
  /** As first read: a wrong delimiter must not part a file from its like. */
  private readonly shapes = new SvelteMap<string, string>();
  private readonly unticked = new SvelteSet<string>();
  /** The uploads that hold samples, whatever they look like. */
  private readonly saidSeries = new SvelteSet<string>();

  readonly included = $derived(this.inState('ready', 'replaces', 'imported'));
  readonly warnings = $derived([...this.folderWarnings, ...this.batchWarnings]);

  get isBusy(): boolean {
    return this.loading.running || this.importing.running;
  }

  get canImport(): boolean {
    return this.isCurrent && !this.isBusy && this.included.length > 0 && this.inState('question').length === 0;
  }

  /** The file that a message of the backend starts with. */
  subjectOf(message: string): FilePreview | undefined {
    return this.files.find(({ name }) => message.startsWith(`${name}:`) || message.startsWith(`${name}, line `));
  }

  stateOf({ name, source, isAssetTable, question, understood }: FilePreview): FileState {
    if (this.unticked.has(name)) return 'left-out';
    if (isAssetTable && !this.saidSeries.has(source)) return 'assets';
    if (!understood) return question ? 'question' : 'refused';
    if (!understood.earlier) return 'ready';
    return understood.earlier.isSame ? 'imported' : 'replaces';
  }

  inState(...states: FileState[]): FilePreview[] {
    return this.files.filter((file) => states.includes(this.stateOf(file)));
  }

  choicesOf({ name }: FilePreview): Choices {
    return this.choices.get(name) ?? {};
  }

  /** Undefined for one file among several in an archive or a workbook. */
  uploadOf({ source }: FilePreview): UserFile | undefined {
    const isAlone = this.files.filter((file) => file.source === source).length === 1;
    return isAlone ? this.uploads.find(({ name }) => name === source) : undefined;
  }

  /** The other files with the same headings. */
  likeFiles({ name }: FilePreview): FilePreview[] {
    return this.files.filter((file) => file.name !== name && this.shapes.get(file.name) === this.shapes.get(name));
  }

  async add(picked: PickedFile[], warnings: string[]): Promise<void> {
    const loaded = await this.loading.run((options) => uploadAll(picked, options));
    if (!loaded) return;
    this.folderWarnings = [...this.folderWarnings, ...warnings];
    for (const file of loaded) this.adopt(file);
    await this.read();
  }

  async addAsSeries(file: UserFile): Promise<void> {
    this.saidSeries.add(file.name);
    this.summary = undefined;
    if (this.uploads.some(({ path }) => path === file.path)) return;
    this.adopt(file);
    await this.read();
  }

  remove(file: UserFile): void {
    if (!this.uploads.includes(file)) return;
    this.uploads = this.uploads.filter((other) => other !== file);
    this.files = this.files.filter(({ source }) => source !== file.name);
    discardUploads([file]);
  }

  choose(file: FilePreview, change: Choices): void {
    const isShared = this.sharesChoices && holdsForLikeFiles(change, file.plan.columns);
    this.chooseFor([file, ...(isShared ? this.likeFiles(file) : [])], change);
  }

  chooseFor(files: FilePreview[], change: Choices): void {
    for (const file of files) this.choices.set(file.name, withChange(this.choicesOf(file), change, file.remembered));
    void this.read();
  }

  useMapping(source: string | undefined): void {
    this.mapping = source;
    this.choices.clear();
    void this.read();
  }

  tick({ name }: FilePreview, isTicked: boolean): void {
    if (isTicked) this.unticked.delete(name);
    else this.unticked.add(name);
    void this.read();
  }

  /** For an effect. What is remembered, and what is in the project already, may have changed with the project. */
  followProject(): void {
    const { revision } = session;
    if (this.importing.running) return;
    untrack(() => {
      if (!this.summary && this.revision !== undefined && this.revision !== revision) void this.read();
    });
  }

  /** Makes the preview anew. From the summary, this leads back to it. */
  async read(): Promise<void> {
    if (this.uploads.length === 0) return;
    this.summary = undefined;
    this.isCurrent = false;
    this.importing.error = undefined;
    this.revision = session.revision;
    const request = this.request(this.uploads, [...this.unticked]);
    const preview = await this.reading.run((options) => api.imports.preview(request, options));
    if (!preview) return;

    // A file that is left out was not read again, and keeps its place in the list.
    const files = [...preview.files];
    for (const [at, file] of this.files.entries()) if (this.unticked.has(file.name)) files.splice(at, 0, file);
    for (const file of files) if (!this.shapes.has(file.name)) this.shapes.set(file.name, shapeOf(file));
    this.files = files;
    this.batchWarnings = preview.warnings;
    this.isCurrent = true;
  }

  async run(): Promise<void> {
    if (!this.canImport) return;
    const { included } = this;
    const request = this.request(
      this.uploads.filter(({ name }) => included.some(({ source }) => source === name)),
      this.files.filter((file) => !included.includes(file)).map(({ name }) => name),
    );
    const replace = this.inState('replaces').map(({ name }) => name);
    // The summary is there before the task ends, or the import's own change would have the files read once more.
    await this.importing.run(async (options) => {
      this.summary = await api.imports.run({ ...request, replace }, options);
    });
  }

  close(): void {
    for (const task of [this.loading, this.reading, this.importing]) task.cancel();
    discardUploads(this.uploads);
  }

  private adopt(file: UserFile): void {
    const namesake = this.uploads.find(({ name }) => name === file.name);
    if (namesake) {
      this.remove(namesake);
      this.shapes.delete(file.name);
      toast(`${file.name} took the place of the file of that name in the list.`, { kind: 'warning' });
    }
    this.unticked.delete(file.name);
    this.uploads = [...this.uploads, file];
  }

  private request(files: UserFile[], leaveOut: string[]): Request {
    const choicesByFile = [...this.choices].map(([name, choices]) => ({ name, choices }));
    return {
      files,
      leaveOut,
      choicesByFile,
      mapping: this.mapping === undefined ? undefined : { source: this.mapping },
    };
  }
}

class Drafts {
  private latest = $state.raw<Draft>();

  get current(): Draft | undefined {
    return this.latest?.project === session.project?.path ? this.latest : undefined;
  }

  start(): Draft {
    this.discard();
    return (this.latest = new Draft());
  }

  discard(): void {
    this.latest?.close();
    this.latest = undefined;
  }
}

export const drafts = new Drafts();

/** All or none, with one progress for the lot. */
async function uploadAll(picked: PickedFile[], { signal, onProgress }: CallOptions): Promise<UserFile[]> {
  const total = picked.reduce((sum, { file }) => sum + file.size, 0) || 1;
  const loaded: UserFile[] = [];
  let sent = 0;
  try {
    for (const { name, file } of picked) {
      await refuseUnreadable({ name, file });
      const report: typeof onProgress = ({ label, fraction }) =>
        onProgress?.({ label, fraction: (sent + (fraction ?? 0) * file.size) / total });
      loaded.push(await upload(file, { signal, onProgress: report }, name));
      sent += file.size;
    }
  } catch (error) {
    discardUploads(loaded);
    throw error;
  }
  return loaded;
}

/** An upload would only report a lost connection. */
async function refuseUnreadable({ name, file }: PickedFile): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw new WeirError(`Cannot read ${name}: it was moved, or another program is writing it. Choose it again.`);
  }
}

function discardUploads(files: UserFile[]): void {
  if (files.length > 0) void attempt(() => api.imports.discardUploads({ files }));
}
