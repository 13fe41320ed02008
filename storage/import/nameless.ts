// Files headed only "Time,Value" say by their names, or by those of their folders, which series they hold.

import { unescape } from 'node:querystring';
import { quoted } from '#core/text.ts';
import type { Project } from '../project/project.ts';
import { isHeadingOf } from '../tables/cells/heading-words.ts';
import type { ReadFile } from './read-file.ts';
import { filesOfTags } from './store/context.ts';
import { idFromFileName } from './structure/columns.ts';

/** Those that cover the same time are different series, not parts of one. */
export async function nameAfterFiles(files: ReadFile[], project: Project, signal?: AbortSignal): Promise<void> {
  const nameless: ReadFile[] = [];
  for (const file of files.filter(isNameless)) {
    const tag = tagOfPartition(file.reading.file.name);
    if (tag) rename(file, tag, 'after its folder');
    else nameless.push(file);
  }
  const rivals = nameless.flatMap((a, at) =>
    nameless.slice(0, at).flatMap((b) => (overlap(a, b) ? [[a, b] as const] : [])),
  );
  if (rivals.length === 0) return nameAsBefore(nameless, project, signal);

  const names = new Map(nameless.map((file) => [file, namesOutward(file.reading.file.name)]));
  const shallowest = Math.min(...[...names.values()].map(({ length }) => length));
  const level = Array.from({ length: shallowest }).findIndex((_, at) =>
    rivals.every(([a, b]) => names.get(a)![at] !== names.get(b)![at]),
  );
  const shared = (name: string, at: number): boolean => [...names.values()].every((other) => other.at(at) === name);
  for (const [file, own] of names) {
    const differing = own.toReversed().filter((name, at) => !shared(name, -1 - at));
    const id = own[level] ?? (differing.join('.') || own[0]!);
    rename(file, id, 'after the file or its folder, since other files have the same heading');
  }
}

/** One that comes by itself joins the series that was named after an earlier file of its name, or in its folder. */
async function nameAsBefore(files: ReadFile[], project: Project, signal?: AbortSignal): Promise<void> {
  if (files.length === 0) return;
  const names = files.map(({ reading }) => namesOutward(reading.file.name));
  const earlier = await project.read((sql) => filesOfTags(sql, [...new Set(names.flat())]), signal);
  const known = new Set(earlier.filter(({ tag, file }) => namesOutward(file).includes(tag)).map(({ tag }) => tag));
  for (const [at, file] of files.entries()) {
    const id = names[at]!.find((name) => known.has(name));
    if (id !== undefined) rename(file, id, 'after the file or its folder, as in an earlier import');
  }
}

function isNameless({ series, reading }: ReadFile): boolean {
  const isNamed = reading.choices.tag ?? reading.choices.columns?.some((column) => column.series);
  return series.length === 1 && !isNamed && reading.plan.layout === 'wide' && isHeadingOf('value', series[0]!.id);
}

function overlap(a: ReadFile, b: ReadFile): boolean {
  if (a.contentHash === b.contentHash) return a.reading.file.name !== b.reading.file.name;
  return Math.min(a.last, b.last) - Math.max(a.first, b.first) >= Math.min(a.last - a.first, b.last - b.first) / 2;
}

/** A data lake keeps the tag in a folder such as `tag=P1`, and not in the file. */
function tagOfPartition(name: string): string {
  return [...name.matchAll(/(?<=^|[/\\])([^/\\=]+)=([^/\\]+)(?=[/\\])/g)]
    .filter(([, key]) => isHeadingOf('tag', key!) || isHeadingOf('vagueTag', key!))
    .map(([, , value]) => unescape(value!).trim())
    .join('.');
}

/** Of the sheet if there is one, then of the file, then of each folder or archive around it. */
function namesOutward(name: string): string[] {
  const file = name.replace(/ \[.+\]$/, '');
  const folders = file.split(/[/\\]/).slice(0, -1).filter(Boolean).reverse();
  return [...new Set([name, file])].map(idFromFileName).concat(folders.map((folder) => folder.replace(/\.zip$/i, '')));
}

function rename(file: ReadFile, id: string, why: string): void {
  const { paused, badSamples, endedEarly } = file.findings;
  const { samples = [], trends = [] } = file.glimpse ?? {};
  for (const mention of [...paused, ...badSamples, ...endedEarly, ...samples, ...trends]) mention.series = id;
  for (const column of file.reading.plan.columns) if (column.series === file.series[0]!.id) column.series = id;
  file.series[0]!.id = id;
  file.isNamedByPath = true;
  file.reading.warn(`its series was named ${quoted(id)}, ${why}.`);
}
