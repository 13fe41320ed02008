// The playground's answer: what a mapping makes of sample messages, and what an import would do with that.

import { capitalised } from '#core/text.ts';
import { type Diagnostic, diagnostic } from '#lang/diagnostics.ts';
import { compile, Fault, placeIn, writeJson } from '#lang/mapping/index.ts';
import { readSamples } from '#lang/mapping/samples.ts';
import { Intake, type Outlet, type ProjectFacts } from '#storage/import/messages/intake.ts';
import type { Item } from '#storage/import/messages/items.ts';
import { itemsIn } from './items.ts';
import { absentKeys, notJson } from './mapper.ts';

const MOST = { messages: 200, rows: 1000, characters: 20_000, milliseconds: 1000 };

export interface TrialRow {
  /** Of the message, among the samples. */
  line: number;
  type: Item['type'];
  /** What it is about: a series, a node or a RAW row. */
  subject: string;
  time?: number;
  /** A sample's value, the fields of anything else, or why it was rejected. */
  value: number | string;
  isBad?: boolean;
}

export interface Trial {
  diagnostics: Diagnostic[];
  /** For each message, its result as JSON, or why it has none. */
  results: { line: number; text: string; failed: boolean }[];
  rows: TrialRow[];
  counts: Partial<Record<Item['type'], number>>;
  /** The messages that were not tried, for want of time or room. */
  untried: number;
}

export function tryMapping(source: string, samples: string, topic: string, facts: ProjectFacts): Trial {
  const { mapping, diagnostics } = compile(source);
  const trial: Trial = { diagnostics, results: [], rows: [], counts: {}, untried: 0 };
  if (!mapping) return trial;
  const add = (row: TrialRow): void => {
    trial.counts[row.type] = (trial.counts[row.type] ?? 0) + 1;
    if (trial.rows.length < MOST.rows) trial.rows.push(row);
  };
  const intake = new Intake(facts, outletOf(add), 'The sample');
  const deadline = Date.now() + MOST.milliseconds;
  const messages = readSamples(samples);
  for (const sample of messages.slice(0, MOST.messages)) {
    const { line, text } = sample;
    if (Date.now() > deadline) break;
    const fail = (reason: string): void => {
      trial.results.push({ line, text: reason, failed: true });
      add({ line, type: 'rejected', subject: '', value: reason });
    };
    if ('fault' in sample) {
      fail(`It is ${notJson(text, sample.fault, line)}.`);
      continue;
    }
    try {
      const [json, items] = mapping.run(
        sample.value,
        { topic, line },
        text.length,
        (result) => [writeJson(result, '  '), itemsIn(result)] as const,
      );
      trial.results.push({
        line,
        text: json.length > MOST.characters ? `${json.slice(0, MOST.characters)}\n…` : json,
        failed: false,
      });
      intake.take(items, line);
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const cause = `${error.message} ${absentKeys(mapping, sample.value)}`.trimEnd();
      fail(`The mapping fails at its ${placeIn(source, error.span!)}: ${cause}`);
      if (diagnostics.some(({ from }) => from === error.span!.from)) continue;
      diagnostics.push(
        diagnostic('error', 'runtime', error.span!, { message: `For the message on line ${line}: ${error.message}` }),
      );
    }
  }
  return { ...trial, untried: messages.length - trial.results.length };
}

function outletOf(add: (row: TrialRow) => void): Outlet {
  const cut = (text: string): string => text.slice(0, 500);
  return {
    sample: ({ id }, { time, value, reason }, line) =>
      add({
        line,
        type: 'datapoint',
        subject: id,
        time,
        value: reason ?? (typeof value === 'string' ? cut(value) : value!),
        isBad: reason !== undefined,
      }),
    rawRow: ({ database, table, key, columns }, line) =>
      add({ line, type: 'raw_row', subject: `${database}.${table}: ${key}`, value: cut(columns) }),
    reject: (line, reason) => add({ line, type: 'rejected', subject: '', value: capitalised(reason) }),
    note(item, line) {
      if (item.type === 'event') return add({ line, type: item.type, subject: '', value: 'Events are not stored.' });
      const [subject, fields] =
        item.type === 'time_series'
          ? [item.id, item.fields]
          : [`${item.write.space}:${item.write.externalId}`, item.properties];
      add({
        line,
        type: item.type,
        subject,
        value: cut(JSON.stringify(fields, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each))),
      });
    },
  };
}
