// Reads everything that one command names: files, folders, archives and workbooks.

import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { WeirError, isCancellation } from '#core/errors.ts';
import { partOf, type Job } from '#core/job.ts';
import { removeQuietly } from '../files/disk.ts';
import type { Project } from '../project/project.ts';
import type { TableFile } from '../tables/files/file.ts';
import { filesIn, unpack, type UnpackedFile } from '../tables/files/unpack.ts';
import type { Mapper } from './messages/items.ts';
import { nameAfterFiles } from './nameless.ts';
import { NoRows, NoSamples, type Choices } from './plan.ts';
import { readFile, type ReadFile } from './read-file.ts';
import { Reading } from './reading.ts';
import { noteRemembered, readRemembered } from './remembered.ts';

export interface BatchRequest {
  files: TableFile[];
  /** For every file. */
  choices: Choices;
  /** Further choices for one file, by the name that a preview gave it. */
  choicesByFile: { name: string; choices: Choices }[];
  /** Whether a zone chosen for an earlier file of the same shape holds for these too. */
  recallZone: boolean;
  /** Files, members of archives and sheets not to read, by the names that a preview gave them. */
  leaveOut: string[];
  /** With one, every file is read as messages. */
  mapper?: Mapper;
}

export type Outcome = { reading: Reading; file: ReadFile } | { reading: Reading; error: WeirError };

export interface Batch {
  outcomes: Outcome[];
  /** Of the batch as a whole. */
  warnings: string[];
}

/** Runs `work` while the staged files exist. A preview goes on after a file that is refused, and an import stops. */
export async function withBatch<Result>(
  project: Project,
  request: BatchRequest,
  { job, isPreview }: { job: Job; isPreview: boolean },
  work: (batch: Batch) => Promise<Result>,
): Promise<Result> {
  const scratch = { folder: await mkdtemp(join(project.staging, 'import-')), signal: job.signal };
  try {
    const warnings: string[] = [];
    const files: UnpackedFile[] = [];
    const unopened = new Map<UnpackedFile, WeirError>();
    const isWanted = ({ name }: TableFile): boolean => !request.leaveOut.includes(name);
    for (const named of request.files) {
      for (const file of (await filesIn(named, warnings)).filter(isWanted)) {
        await project.refuseOwnFile(file.path);
        job.progress({ label: `Opening ${file.name}`, fraction: 0 });
        try {
          const members = await unpack(file, { ...scratch, sheet: request.choices.sheet, warnings });
          files.push(...members.filter(isWanted).map((member) => ({ ...member, source: named.name })));
        } catch (error) {
          if (!isPreview || !(error instanceof WeirError) || isCancellation(error)) throw error;
          files.push({ ...file, source: named.name });
          unopened.set(files.at(-1)!, error);
        }
      }
    }

    const remembered = await project.read(readRemembered, job.signal);
    const outcomes: Outcome[] = [];
    const { mapper } = request;
    // Only an import of messages needs the data model's code.
    const messages = mapper && new (await import('./messages/batch.ts')).MessageBatch(project, mapper, isPreview);
    for (const [index, file] of files.entries()) {
      const own = request.choicesByFile.find(({ name }) => name === file.name)?.choices;
      const part = partOf(job, index / files.length, (index + 1) / files.length);
      const reading = new Reading(file, { ...request.choices, ...own }, scratch, part);
      const error = unopened.get(file);
      const outcome = error
        ? { reading, error }
        : await (messages?.read(reading) ?? readOne(reading, project, remembered, request.recallZone, isPreview));
      if ('error' in outcome && !isPreview && spareIn(outcome) === undefined) throw outcome.error;
      outcomes.push(outcome);
    }
    const kept = withoutSpareParts((await messages?.finish(outcomes, job)) ?? outcomes, warnings);
    const read = kept.flatMap((outcome) => ('file' in outcome ? outcome.file : []));
    await nameAfterFiles(read, project, job.signal);
    return await work({ outcomes: kept, warnings });
  } finally {
    await removeQuietly(scratch.folder);
  }
}

async function readOne(
  reading: Reading,
  project: Project,
  remembered: Map<string, Choices>,
  recallZone: boolean,
  wantsGlimpse: boolean,
): Promise<Outcome> {
  const recall = (shape: string): Choices => ({ ...remembered.get(shape), ...(!recallZone && { zone: undefined }) });
  try {
    const file = await readFile(reading, { projectZone: project.zone, recall, wantsGlimpse });
    noteRemembered(
      reading,
      file.series.map(({ id }) => id),
    );
    const lastZone = remembered.get(file.shape ?? '')?.zone;
    if (reading.plan.origins.zone === 'default' && lastZone && lastZone !== file.zone) {
      reading.warn(
        `it was read in ${file.zone}, but an earlier file with these headings in ${lastZone}. If that holds for this one too, give --tz ${lastZone} --replace.`,
      );
    }
    return { reading, file };
  } catch (error) {
    if (!(error instanceof WeirError) || isCancellation(error)) throw error;
    return { reading, error };
  }
}

/** The workbook, folder or archive that can do without this part: a sheet of notes, or the file of a day with no rows. */
function spareIn(outcome: Outcome): string | undefined {
  if (!('error' in outcome) || !(outcome.error instanceof NoSamples)) return undefined;
  const { name, sheetOf, source } = outcome.reading.file;
  return sheetOf ?? (outcome.error instanceof NoRows && source !== name ? source : undefined);
}

/** Spare parts are left out, as long as another part has samples. */
function withoutSpareParts(outcomes: Outcome[], warnings: string[]): Outcome[] {
  const needed = outcomes.filter((outcome) => spareIn(outcome) === undefined).map(({ reading }) => reading.file);
  return outcomes.filter((outcome) => {
    const whole = spareIn(outcome);
    if (!('error' in outcome) || whole === undefined) return true;
    if (!needed.some(({ sheetOf, source }) => sheetOf === whole || source === whole)) return true;
    warnings.push(`A ${outcome.reading.file.sheetOf ? 'sheet' : 'file'} was left out. ${outcome.error.message}`);
    return false;
  });
}
