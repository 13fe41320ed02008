// Notices files that may be of different pumps, although their rows make one series.

import { posix } from 'node:path';
import { quoted } from '#core/text.ts';
import { isPartName } from '../tables/files/file.ts';
import type { FolderFile } from './files.ts';
import type { Layout } from './rows.ts';

export interface SurveyedSpan {
  tag: string;
  file: number;
  first: number;
  last: number;
}

/** A warning, where a series has rows in two unrelated files for most of the shorter one's time. */
export function overlapWarning(files: FolderFile[], layout: Layout, spans: SurveyedSpan[]): string | undefined {
  const areParts = (...names: [string, string]): boolean =>
    posix.dirname(names[0]) === posix.dirname(names[1]) &&
    (layout.tag !== null || names.every((name) => isPartName(posix.basename(name))));
  const farthest = new Map<string, SurveyedSpan>();
  for (const span of spans.toSorted((a, b) => a.first - b.first || a.file - b.file)) {
    const other = farthest.get(span.tag);
    if (!other || span.last > other.last) farthest.set(span.tag, span);
    if (!other) continue;
    const shared = Math.min(span.last, other.last) - span.first;
    const [one, two] = [files[other.file]!.name, files[span.file]!.name];
    if (2 * shared > Math.min(span.last - span.first, other.last - other.first) && !areParts(one, two)) {
      return `${one} and ${two} both hold ${quoted(span.tag)} for the same time, and are read as one series. If they are of different things, put each in a folder such as tag=P1, connect them apart with --prefix, or import them.`;
    }
  }
  return undefined;
}
