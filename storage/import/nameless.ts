// Files headed only "Time,Value" say by their names, or by those of their folders, which series they hold.

import { unescape } from 'node:querystring';
import { quoted } from '#core/text.ts';
import type { Project } from '../project/project.ts';
import { isHeadingOf } from '../tables/cells/heading-words.ts';
import { isPartName } from '../tables/files/file.ts';
import type { ReadFile } from './read-file.ts';
import { importsOfOneTag, type LoneImport } from './store/context.ts';
import { idFromFileName } from './structure/columns.ts';

type Pair = readonly [ReadFile, ReadFile];

/** Those that cover the same time are different series, not parts of one. */
export async function nameAfterFiles(files: ReadFile[], project: Project, signal?: AbortSignal): Promise<void> {
  const nameless: ReadFile[] = [];
  for (const file of files.filter(isNameless)) {
    const tag = tagOfPartition(file.reading.file.name);
    if (tag) rename(file, tag, 'after its folder');
    else nameless.push(file);
  }
  if (nameless.length === 0) return;

  const rivals = nameless.flatMap((a, at) =>
    nameless.slice(0, at).flatMap((b): Pair[] => (overlap(a, b) ? [[a, b]] : [])),
  );
  const apart = rivals.length > 0 ? idsThatTellApart(nameless, rivals) : undefined;
  const earlier = (await project.read(importsOfOneTag, signal)).flatMap(asNamed);
  const forerunners = new Map(nameless.map((file) => [file, forerunnerOf(file, earlier)]));
  const idOf = (file: ReadFile): string | undefined => {
    const forerunner = forerunners.get(file);
    return forerunner?.isSure ? forerunner.tag : apart?.get(file);
  };
  for (const pair of rivals) if (idOf(pair[0]) === idOf(pair[1])) for (const file of pair) forerunners.delete(file);

  for (const file of nameless) {
    const [id, forerunner] = [idOf(file), forerunners.get(file)];
    if (id !== undefined) {
      const why = forerunner?.isSure ? 'as in an earlier import' : 'since other files have the same heading';
      rename(file, id, `after the file or its folder, ${why}`);
    } else if (forerunner) {
      file.reading.warn(
        `its series is ${quoted(file.series[0]!.id)}, though ${forerunner.file} went into ${quoted(forerunner.tag)}. To name it, give --tag and --replace.`,
      );
    }
  }
}

/** By the innermost part of their paths in which all rivals differ, or else by all parts that differ. */
function idsThatTellApart(files: ReadFile[], rivals: Pair[]): Map<ReadFile, string> {
  const names = new Map(files.map((file) => [file, namesOutward(file.reading.file.name)]));
  const all = [...names.values()];
  const level = Array.from({ length: Math.min(...all.map(({ length }) => length)) }).findIndex((_, at) =>
    rivals.every(([a, b]) => names.get(a)![at] !== names.get(b)![at]),
  );
  const joined = (own: string[]): string =>
    own
      .toReversed()
      .filter((name, at) => all.some((other) => other.at(-1 - at) !== name))
      .join('.');
  return new Map([...names].map(([file, own]) => [file, own[level] ?? (joined(own) || own[0]!)]));
}

/** An earlier import whose series was named after these `parts` of its path. */
interface Named extends LoneImport {
  parts: string[];
  innermost: string;
}

function asNamed(earlier: LoneImport): Named[] {
  const names = namesOutward(earlier.file);
  const parts = [...new Set(names.filter((name) => `.${earlier.tag}.`.includes(`.${name}.`)))].reverse();
  return parts.join('.') === earlier.tag ? [{ ...earlier, parts, innermost: names[0]! }] : [];
}

/** A folder may hold a level beside a flow, so it is sure only where the files' names differ in no more than digits. */
function forerunnerOf({ reading }: ReadFile, earlier: Named[]): (Named & { isSure: boolean }) | undefined {
  const names = namesOutward(reading.file.name);
  const stem = (name: string): string => name.replace(/\d+/g, '');
  return earlier
    .filter(({ parts }) => parts.every((part) => names.includes(part)))
    .map((one) => ({ ...one, isSure: stem(one.innermost) === stem(names[0]!) }))
    .sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.parts.length - a.parts.length)[0];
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
  const partitions = [...name.matchAll(/(?<=^|[/\\])([^/\\=]+)=([^/\\]+)(?=[/\\])/g)].filter(
    ([, key]) => isHeadingOf('tag', key!) || isHeadingOf('vagueTag', key!),
  );
  // In `site=North`, files with names of their own are different things.
  const isLake = isPartName(idFromFileName(name)) || partitions.some(([, key]) => isHeadingOf('tag', key!));
  return isLake ? partitions.map(([, , value]) => unescape(value!).trim()).join('.') : '';
}

/** Of the sheet if there is one, then of the file, then of each folder or archive around it. */
function namesOutward(name: string): string[] {
  const file = name.replace(/ \[.+\]$/, '');
  const folders = file.split(/[/\\]/).slice(0, -1).filter(Boolean).reverse();
  return [...new Set([name, file])]
    .map(idFromFileName)
    .concat(folders.map((folder) => folder.replace(/^\w+=(?=.)|\.zip$/gi, '')));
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
