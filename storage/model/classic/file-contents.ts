// The bytes of CogniteFile nodes.

import { createHash } from 'node:crypto';
import { WeirError } from '#core/errors.ts';
import type { Sql } from '../../database/sql.ts';
import { FILES_SPACE, coreView } from '../schema/names.ts';
import type { NodeReference } from '../schema/types.ts';
import type { ModelWrite } from '../write.ts';

export const LARGEST_FILE_MB = 200;

/** The space is that of classic files unless it is given. */
export type FileId = Pick<NodeReference, 'externalId'> & Partial<NodeReference>;

const OF_FILE = 'FROM file_contents WHERE space = $space AND external_id = $externalId';

/** Stores the bytes of a file that has been written, and marks it as uploaded. Says whether they are new to it. */
export async function writeFileContent(
  model: ModelWrite,
  { space = FILES_SPACE, externalId }: FileId,
  content: Uint8Array,
  place: string,
): Promise<boolean> {
  if (content.length > LARGEST_FILE_MB * 2 ** 20) {
    throw new WeirError(
      `${place}: the file is larger than ${LARGEST_FILE_MB} MB, the most that a project holds. Leave it out.`,
    );
  }
  const { sql } = model;
  const id = { space, externalId };
  const sha256 = createHash('sha256').update(content).digest('hex');
  if (await sql.first(`SELECT 1 ${OF_FILE} AND sha256 = $sha256`, { ...id, sha256 })) return false;
  await sql.run(`DELETE ${OF_FILE}`, id);
  const base64 = Buffer.from(content.buffer, content.byteOffset, content.length).toString('base64');
  await sql.run('INSERT INTO file_contents VALUES ($space, $externalId, $sha256, from_base64($base64))', {
    ...id,
    sha256,
    base64,
  });
  const properties = { isUploaded: true, uploadedTime: Date.now() };
  await model.writeNodes([{ ...id, place, sources: [{ source: coreView('File'), properties }] }]);
  return true;
}

export async function readFileContent(
  sql: Sql,
  { space = FILES_SPACE, externalId }: FileId,
): Promise<Uint8Array | undefined> {
  return (await sql.first<{ content: Uint8Array }>(`SELECT content ${OF_FILE}`, { space, externalId }))?.content;
}

/** The files that have bytes. */
export function listFileContents(sql: Sql): Promise<(NodeReference & { bytes: number })[]> {
  return sql.all(`SELECT space, external_id AS externalId, octet_length(content) AS bytes
    FROM file_contents SEMI JOIN nodes USING (space, external_id) ORDER BY ALL`);
}
