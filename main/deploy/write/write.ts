import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { throwIfCancelled } from '#core/errors.ts';
import { grouped } from '#core/groups.ts';
import type { Job } from '#core/job.ts';
import type { Sql } from '#storage/database/sql.ts';
import { diskError, makePrivateFolder, removeQuietly } from '#storage/files/disk.ts';
import type { Project } from '#storage/project/project.ts';
import type { UserFile } from '../../transfers/user-file.ts';
import { KINDS, labelOf } from '../kinds/index.ts';
import type { Kind, Output } from '../kinds/kind.ts';
import { printYaml } from '../yaml/print.ts';
import { putInPlace, type Placed } from './place.ts';
import { Stems } from './stems.ts';

/** Far below what a deploy accepts, and small enough to open in an editor. */
const LONGEST_LIST = 1_000_000;

/** Writes all that the project holds, but for its history, as a module. */
export async function writeModule(
  project: Project,
  folder: UserFile,
  job: Job,
): Promise<Placed & { warnings: string[] }> {
  const draft = await makePrivateFolder();
  const files: string[] = [];
  const warnings: string[] = [];

  function outputFor(kind: Kind): Output {
    const stems = new Stems();
    const directory = kind.directories[0]!;
    const ending = kind.name.replace(/^./, (first) => first.toUpperCase());
    const file: Output['file'] = async (name, content) => {
      throwIfCancelled(job.signal);
      const path = join(draft, directory, name);
      await mkdir(join(path, '..'), { recursive: true });
      await writeFile(path, content, { flag: 'wx' });
      files.push(`${directory}/${name}`);
    };
    return {
      staging: project.staging,
      signal: job.signal,
      file,
      stem: (name) => stems.for(name),
      warn: (message) => void warnings.push(message),
      yaml: (stem, content) => file(`${stem}.${ending}.yaml`, printYaml(content)),
      async list(name, items) {
        const stem = stems.for(name);
        let [text, part] = ['', 1];
        for (const [index, item] of items.entries()) {
          text += printYaml([item]);
          if (text.length < LONGEST_LIST && index < items.length - 1) continue;
          await file(`${stem}${part++ > 1 ? `.part${part - 1}` : ''}.${ending}.yaml`, text);
          text = '';
        }
      },
    };
  }

  try {
    await project.read(async (sql) => {
      for (const [index, kind] of KINDS.entries()) {
        job.progress({ label: `Writing each ${labelOf(kind)}`, fraction: index / KINDS.length });
        await (kind.write ? kind.write(outputFor(kind), sql) : writeEach(kind, outputFor(kind), sql));
      }
    }, job.signal);
    if (files.length === 0) warnings.push('The project holds nothing that a module could declare.');
    return { ...(await putInPlace(draft, files.sort(), folder)), warnings };
  } catch (error) {
    throw diskError(error, 'write', folder.name);
  } finally {
    await removeQuietly(draft);
  }
}

/** The versions of one thing share a file, so that the last deployed stays the last. */
async function writeEach(kind: Kind, output: Output, sql: Sql): Promise<void> {
  const stored = ((await kind.stored?.(sql)) ?? []) as Partial<Record<string, string>>[];
  if (kind.listedIn) return output.list(kind.listedIn, stored);
  const byName = grouped(stored, (item) => item.externalId ?? item.workflowExternalId ?? kind.id(item));
  for (const name of [...byName.keys()].sort()) {
    const items = byName.get(name)!;
    await output.yaml(output.stem(name), items.length === 1 ? items[0]! : items);
  }
}
