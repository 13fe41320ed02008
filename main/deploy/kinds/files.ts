import { readFile, stat } from 'node:fs/promises';
import { posix } from 'node:path';
import { z } from 'zod';
import { WeirError } from '#core/errors.ts';
import { didYouMean, quoted } from '#core/text.ts';
import { readFileHashes } from '#storage/deploy/classic.ts';
import {
  LARGEST_FILE_MB,
  listFileContents,
  readFileContent,
  writeFileContent,
} from '#storage/model/classic/file-contents.ts';
import { FILES_SPACE, coreView } from '#storage/model/schema/names.ts';
import { idOf } from '#storage/model/schema/references.ts';
import type { ViewReference } from '#storage/model/schema/types.ts';
import { diskError } from '#storage/files/disk.ts';
import type { TableFile } from '#storage/tables/files/file.ts';
import { directoryOf, isYaml } from '../folder/names.ts';
import type { Source } from '../folder/source.ts';
import * as f from '../yaml/fields.ts';
import type { Mapping } from '../yaml/values.ts';
import { classicReferences, inDataSet, labels, writeItems, type Classic } from './classic-kind.ts';
import { instanceStates } from './instances.ts';
import { kind, type Deployment, type Kind, type Resource } from './kind.ts';
import { inSpace, nodeReference, sourceAt, spaceOf, valueOf, viewReference } from './model-fields.ts';

const { fields, id, text, optional } = f;
const EACH_FILE = '$FILENAME';

/** With a space it is a CogniteFile node, whose other keys are the properties of its view. */
interface Declared extends Classic {
  name?: string;
  /** Where the bytes are, if not in the file called `name`. */
  $FILEPATH?: string;
  space?: string;
  nodeSource?: ViewReference;
}

type File = Declared & { content?: TableFile };

const where = { name: optional(text), $FILEPATH: optional(id) };

const classicFile = fields({
  ...{ externalId: id, ...where, directory: optional(text), mimeType: optional(text), source: optional(text) },
  ...{ ...inDataSet, metadata: optional(f.metadata), assetExternalIds: optional(f.list(id)), labels },
  ...{ sourceCreatedTime: optional(text), sourceModifiedTime: optional(text) },
  ...f.ignoring('securityCategories', 'securityCategoryNames', 'geoLocation', 'uploaded', 'uploadedTime'),
});

const nodeFile = z
  .object({ ...inSpace, ...where, nodeSource: optional(viewReference), type: optional(nodeReference) })
  .catchall(f.untyped);

const nodeOf = ({ space = FILES_SPACE, externalId }: File): { space: string; externalId: string } => ({
  space,
  externalId,
});

export const file: Kind<File, Declared> = kind<File, Declared>({
  name: 'file',
  directories: ['files'],
  isMain: true,
  schema: f.byShape<Declared>((given) => ('space' in given ? nodeFile : classicFile)),
  async complete(resource, source) {
    const { item } = resource;
    if (!item.externalId.includes(EACH_FILE)) return { ...item, content: await contentOf(resource, source) };
    const below = `${directoryOf(resource.file)}/`;
    const files: File[] = [];
    for (const path of source.files.filter((one) => one.startsWith(below) && !isYaml(one))) {
      const filled = (template = EACH_FILE): string => template.split(EACH_FILE).join(posix.basename(path));
      const content = await source.folder.file(source.take(path));
      files.push({ ...item, externalId: filled(item.externalId), name: filled(item.name), content });
    }
    if (files.length === 0) {
      source.report.warnings.add(`${resource.place}: there is no file for ${EACH_FILE} to stand for.`);
    }
    return files;
  },
  id: (item) => (item.space === undefined ? item.externalId : idOf(nodeOf(item))),
  references: (item) =>
    item.space === undefined
      ? classicReferences(item)
      : [spaceOf(nodeOf(item)), ...sourceAt(['nodeSource'], item.nodeSource)],
  async apply(resources, deployment) {
    const classic = resources
      .filter(({ item }) => item.space === undefined)
      .map(({ item: { content: _, $FILEPATH: __, ...item }, ...resource }) => ({ ...resource, item }));
    await writeItems('files', classic, deployment);
    await deployment.each(resources, async (item, resource) => {
      if (item.space !== undefined) await writeNode(resource, deployment);
      if (item.content) {
        await writeFileContent(deployment.model, nodeOf(item), await bytesOf(item.content), resource.place);
      }
    });
  },
  async states(sql, items) {
    const [nodes, hashes] = [await instanceStates(sql, 'node', items.map(nodeOf)), await readFileHashes(sql)];
    const stored = items
      .map((item) => [file.id(item), idOf(nodeOf(item))] as const)
      .filter(([, key]) => nodes.has(key));
    return new Map(stored.map(([name, key]) => [name, { ...nodes.get(key), bytes: hashes.get(key) }]));
  },
  // What describes a file is written with the nodes.
  async write(output, sql) {
    const entries = [];
    for (const { space, externalId } of await listFileContents(sql)) {
      const [, stem = externalId, extension = ''] = /^(.+)(\.(?!ya?ml$)[a-z\d]{1,8})$/is.exec(externalId) ?? [];
      const $FILEPATH = output.stem(stem) + extension;
      await output.file($FILEPATH, (await readFileContent(sql, { space, externalId }))!);
      entries.push({ space, externalId, $FILEPATH });
    }
    await output.list('contents', entries);
  },
});

async function contentOf(resource: Resource<Declared>, source: Source): Promise<TableFile | undefined> {
  const { $FILEPATH, name = resource.item.externalId } = resource.item;
  const key = $FILEPATH === undefined ? 'name' : '$FILEPATH';
  const path = (await source.findNamed(resource, key, $FILEPATH ?? name)) ?? source.findBeside(resource.file, [name]);
  if (path !== undefined) return source.folder.file(path);
  source.report.warnings.add(
    `${resource.at(key)}: there is no file ${quoted($FILEPATH ?? name)}, so no bytes are stored for it.`,
  );
  return undefined;
}

async function bytesOf({ name, path }: TableFile): Promise<Uint8Array> {
  if ((await stat(path)).size > LARGEST_FILE_MB * 2 ** 20) {
    throw new WeirError(
      `${name} is larger than ${LARGEST_FILE_MB} MB, the most that a project holds of a file. Leave it out.`,
    );
  }
  return readFile(path).catch((error: unknown) => Promise.reject(diskError(error, 'read', name)));
}

async function writeNode({ item, at, place }: Resource<File>, { model, report }: Deployment): Promise<void> {
  const {
    space: _,
    externalId: __,
    content: ___,
    $FILEPATH: ____,
    nodeSource = coreView('File'),
    type,
    ...rest
  } = item;
  const view = model.schema.resolve(nodeSource);
  const properties = Object.entries(rest as Mapping).flatMap(([key, value]) => {
    const property = view.mapped.find(({ identifier }) => identifier === key);
    if (!property) {
      report.warnings.add(`${at(key)}: this key is unknown, and is ignored.${didYouMean(key, view.properties.keys())}`);
    }
    return property && value !== undefined ? [[key, valueOf(value, property.type)]] : [];
  });
  const sources = [{ source: nodeSource, properties: Object.fromEntries(properties) as Mapping }];
  await model.writeNodes([{ ...nodeOf(item), type: type as ViewReference | undefined, sources, place }], {
    convert: true,
  });
}
