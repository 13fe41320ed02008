import { writeFile } from 'node:fs/promises';
import { WeirError } from '#core/errors.ts';
import { compareNames, didYouMean, listed, quoted } from '#core/text.ts';
import type { Sql } from '#storage/database/sql.ts';
import { readClassicNodes } from '#storage/deploy/classic.ts';
import { writeWhole } from '#storage/files/disk.ts';
import { listFileContents, readFileContent } from '#storage/model/classic/file-contents.ts';
import { idOf } from '#storage/model/schema/references.ts';
import type { NodeReference } from '#storage/model/schema/types.ts';
import type { Context } from '../../api/route.ts';
import type { UserFile } from '../../transfers/user-file.ts';

export interface StoredFile extends NodeReference {
  name: string | null;
  mimeType: string | null;
  /** Null where only its description was deployed. */
  bytes: number | null;
  assets: string[];
}

export async function listFiles(sql: Sql): Promise<StoredFile[]> {
  const sizes = new Map((await listFileContents(sql)).map((file) => [idOf(file), file.bytes]));
  return (await readClassicNodes(sql, 'files'))
    .map((node) => ({
      externalId: node.externalId,
      space: node.space,
      name: node.name as string | null,
      mimeType: node.mimeType as string | null,
      bytes: sizes.get(idOf(node)) ?? null,
      assets: ((node.assets ?? []) as NodeReference[]).map(({ externalId }) => externalId),
    }))
    .sort((a, b) => compareNames(a.externalId, b.externalId) || compareNames(a.space, b.space));
}

/** Without `output`, the answer has a URL from which the file can be fetched once. */
export async function saveFile(
  { project, workspace, signal }: Context,
  id: string,
  output: UserFile | undefined,
): Promise<{ name: string; download: string | null; bytes: number }> {
  const { file, content } = await project.read(async (sql) => {
    const file = findFile(await listFiles(sql), id);
    return { file, content: await readFileContent(sql, file) };
  }, signal);
  if (!content) {
    throw new WeirError(`${quoted(id)} has no bytes. Put the file beside its YAML, and deploy the module again.`);
  }
  const target =
    output ?? (await workspace.transfers.reserve((file.name ?? file.externalId).replace(/[^\p{L}\p{N} ._-]+/gu, '_')));
  await project.refuseOwnFile(target.path);
  await writeWhole(target.path, (draft) => writeFile(draft, content));
  return { name: target.name, download: output ? null : workspace.transfers.offer(target), bytes: content.length };
}

function findFile(files: StoredFile[], id: string): StoredFile {
  const ways = [(file: StoredFile) => file.externalId, idOf, (file: StoredFile) => file.name];
  const found = ways.map((way) => files.filter((file) => way(file) === id)).find(({ length }) => length > 0) ?? [];
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    throw new WeirError(`Several files are called ${quoted(id)}. Name one: ${listed(found.map(idOf))}.`);
  }
  const hint =
    didYouMean(
      id,
      files.map(({ externalId }) => externalId),
    ) || ' "weir files" lists them.';
  throw new WeirError(`There is no file ${quoted(id)}.${hint}`);
}
