import { mkdtemp } from 'node:fs/promises';
import { join } from 'node:path';
import { BadJson, LIMITS, readJson, writeJson, type Value } from '#lang/mapping/index.ts';
import { isObject } from '#lang/mapping/values/value.ts';
import { removeQuietly } from '#storage/files/disk.ts';
import { framingOf, startOf, topicOf } from '#storage/import/messages/framing.ts';
import { elementsOf, type Pieces } from '#storage/import/messages/json-text.ts';
import { messagesOf, type Framed } from '#storage/import/messages/source.ts';
import type { TableFile } from '#storage/tables/files/file.ts';
import { unpack } from '#storage/tables/files/unpack.ts';
import { inspectText } from '#storage/tables/text/encoding.ts';
import type { Context } from '../api/route.ts';

const MOST = { messages: 20, elements: 10, characters: 100_000 };

/** The first messages of a file, or of its member of that name, with long arrays cut short. */
export async function sampleOfFile(
  given: TableFile,
  member: string | undefined,
  { project, signal }: Context,
): Promise<{ samples: string; topic: string }> {
  await project.refuseOwnFile(given.path);
  const folder = await mkdtemp(join(project.staging, 'sample-'));
  try {
    const parts = await unpack(given, { folder, signal, warnings: [] });
    const part = parts.find(({ name }) => name === member) ?? parts[0]!;
    const file = { ...part, ...(await inspectText(part, undefined, signal)) };
    const framing = framingOf(file, await startOf(file));
    const topic = topicOf(file.sheetOf ?? file.name);
    if (framing === 'array') {
      const elements = await firstOf(elementsOf(file, LIMITS.characters), MOST.elements);
      return { topic, samples: `[\n  ${elements.map((text) => shortened(text, '')).join(',\n  ')}\n]` };
    }
    const limits = { isElementwise: false, inputKeys: [], longestMessage: LIMITS.characters };
    const messages = await firstOf(messagesOf(file, framing, limits, {}, []), MOST.messages);
    return {
      topic,
      samples: messages
        .map((text) => shortened(text, framing === 'whole' || framing === 'blocks' ? '  ' : ''))
        .join('\n'),
    };
  } finally {
    await removeQuietly(folder);
  }
}

async function firstOf(batches: AsyncIterable<Pieces<Framed>>, most: number): Promise<string[]> {
  const texts: string[] = [];
  let size = 0;
  for await (const { pieces } of batches) {
    for (const { text } of pieces) {
      if (text === undefined) continue;
      texts.push(typeof text === 'string' ? text.trim() : JSON.stringify(text));
      if (texts.length === most || (size += texts.at(-1)!.length) > MOST.characters) return texts;
    }
  }
  return texts;
}

function shortened(text: string, indent: string): string {
  if (text.length <= MOST.characters / 10) return text;
  const cut = (value: Value): Value => {
    if (Array.isArray(value)) return value.slice(0, MOST.elements).map(cut);
    return isObject(value) ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, cut(inner)])) : value;
  };
  try {
    return writeJson(cut(readJson(text)), indent).slice(0, MOST.characters);
  } catch (error) {
    if (error instanceof BadJson) return text.slice(0, MOST.characters);
    throw error;
  }
}
