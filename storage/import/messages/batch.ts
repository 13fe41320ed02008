import { WeirError, isCancellation } from '#core/errors.ts';
import type { Job } from '#core/job.ts';
import { counted } from '#core/text.ts';
import type { Project } from '../../project/project.ts';
import type { Outcome } from '../batch.ts';
import type { Reading } from '../reading.ts';
import { isEmpty } from '../records/records.ts';
import { vetInstances } from '../records/vet.ts';
import type { Mapper } from './items.ts';
import { readMessages } from './read-messages.ts';
import { sentence } from './rejections.ts';

/** The files of one command that go through a mapping. */
export class MessageBatch {
  private readonly batchKinds = new Map<string, boolean | undefined>();

  constructor(
    private readonly project: Project,
    private readonly mapper: Mapper,
    private readonly wantsGlimpse: boolean,
  ) {}

  async read(reading: Reading): Promise<Outcome> {
    const { project, mapper, batchKinds, wantsGlimpse } = this;
    try {
      return { reading, file: await readMessages(reading, { project, mapper, batchKinds, wantsGlimpse }) };
    } catch (error) {
      if (!(error instanceof WeirError) || isCancellation(error)) throw error;
      return { reading, error };
    }
  }

  /** Checks what depends on all the files. They are refused if something was rejected and nothing accepted. */
  async finish(outcomes: Outcome[], job: Job): Promise<Outcome[]> {
    const files = outcomes.flatMap((outcome) => ('file' in outcome ? outcome.file : []));
    await vetInstances(this.project, files, job.signal);
    const isAllEmpty = files.every(({ records }) => isEmpty(records!));
    return outcomes.map((outcome) => {
      if ('error' in outcome || !isEmpty(outcome.file.records!)) return outcome;
      const { reading } = outcome;
      const {
        count,
        rows: [first],
      } = reading.rejected;
      if (!first) reading.warn('the mapping gave nothing to import.');
      if (!first || !isAllEmpty) return outcome;
      const rejected = counted(count, 'message or item was', 'messages or items were');
      return {
        reading,
        error: new WeirError(
          `${reading.at(first.line)}: ${sentence(first.reason)} Nothing was imported: ${rejected} rejected, and none accepted.`,
        ),
      };
    });
  }
}
