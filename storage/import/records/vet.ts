import { WeirError, isCancellation } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { RowErrors, writeModel } from '../../model/write.ts';
import type { Project } from '../../project/project.ts';
import type { TakenInstance } from '../messages/intake.ts';
import type { ReadFile } from '../read-file.ts';
import { writeInstances } from './write.ts';

export const MOST_ROUNDS = 100;

/**
 * Rejects the nodes and edges that the model would refuse. A write is all or nothing, so it is rehearsed without the
 * items that it has named until it passes.
 */
export async function vetInstances(
  project: Project,
  files: ReadFile[],
  signal: AbortSignal | undefined,
): Promise<void> {
  const given = files.flatMap(({ records, reading }) => (records?.instances.length ? { records, reading } : []));
  for (let round = 1; given.length > 0; round++) {
    let current = given[0]!;
    const named: TakenInstance[] = [];
    try {
      return await project.rehearse(async (sql) => {
        for (current of given) {
          await writeModel(sql, (model) =>
            writeInstances(model, current.records.instances, (item) => `#${named.push(item) - 1}`),
          );
        }
      }, signal);
    } catch (error) {
      if (!(error instanceof WeirError) || isCancellation(error)) throw error;
      const { records, reading } = current;
      const faults = faultsIn(error, named, records.instances);
      if (faults.size === 0 || round === MOST_ROUNDS) {
        const cause = error.message.replace(
          /#(\d+): the/g,
          (_, index: string) => `line ${named[Number(index)]?.line}: the`,
        );
        throw new WeirError(
          `${reading.at()}: ${faults.size > 0 ? 'too many nodes and edges do not fit the model. On ' : ''}${cause}`,
        );
      }
      for (const [{ line, repeats }, reason] of faults) reading.rejected.addMany(repeats, [{ line, reason }]);
      records.instances = records.instances.filter((item) => !faults.has(item));
    }
  }
}

function faultsIn(error: WeirError, named: TakenInstance[], instances: TakenInstance[]): Map<TakenInstance, string> {
  const [, index, reason = ''] = /^#(\d+): (.*)/s.exec(error.message) ?? [];
  const first = named[Number(index)];
  if (!first) {
    // A cycle is told by the ids on it. The last item that gave one of them a parent closed it.
    const closing = instances.findLast(
      ({ write, properties }) => 'parent' in properties && error.message.includes(write.externalId),
    );
    return new Map(closing && /under itself/.test(error.message) ? [[closing, error.message]] : []);
  }
  if (!(error instanceof RowErrors)) {
    return new Map([[first, reason.replace(/, or set autoCreate.*| That goes for .*/, '')]]);
  }
  const batch = instances.filter(({ type }) => type === first.type);
  return new Map(
    error.faults.map(({ row, message }) => [
      batch[row - 1]!,
      `the ${first.type} ${quoted(batch[row - 1]!.write.externalId)}: ${message}`,
    ]),
  );
}
