import { WeirError } from '#core/errors.ts';
import { quoted } from '#core/text.ts';
import { isPumpWord, isWordStart } from './tags/words.ts';

const FIELDS = ['asset', 'station', 'pump', 'role'] as const;
const MOST_PARTS = 24;
/** Enough to hold every sensible reading of a tag, while a pattern full of stars stays quick. */
const MOST_READINGS = 64;

type Field = (typeof FIELDS)[number];
type Part = { literal: string } | { field: Field | '*' };

/** One way to read a tag by a pattern. */
export interface Reading {
  /** The text that names the asset. */
  asset: string;
  /** The text that names the asset above it, where the tag has both. */
  station?: string;
  /** Whether `{pump}` found the asset. */
  isPump: boolean;
  /** The text that stands for the role, where the pattern has `{role}`. */
  word?: string;
}

/** A tag's shape, such as `{station}_{pump}_{role}`. `*` stands for any text, and the rest for itself. */
export class Pattern {
  readonly hasRole: boolean;
  private readonly parts: Part[];

  constructor(readonly text: string) {
    const refusal = (cause: string): WeirError => new WeirError(`The pattern ${quoted(text)} ${cause}.`, 'usage');
    const pieces = text.split(/(\{[^{}]*\}|\*+)/).filter((piece) => piece !== '');
    if (pieces.length > MOST_PARTS) throw refusal(`has more than ${MOST_PARTS} parts. Shorten it`);
    this.parts = pieces.map((piece) => {
      if (piece.startsWith('*')) return { field: '*' };
      if (!/^\{[^{}]*\}$/.test(piece)) return { literal: piece };
      const field = FIELDS.find((name) => piece === `{${name}}`);
      if (!field) throw refusal(`has ${piece}. It may have {asset}, {station}, {pump}, {role} and *`);
      if (pieces.indexOf(piece) !== pieces.lastIndexOf(piece)) throw refusal(`has ${piece} twice. Write * for one`);
      return { field };
    });
    const has = (field: Field): boolean => pieces.includes(`{${field}}`);
    if (!has('asset') && !has('station') && !has('pump')) throw refusal('names no asset. Write {asset} in it');
    if (has('asset') && has('pump')) throw refusal('has both {asset} and {pump}. Write {station} for the upper one');
    this.hasRole = has('role');
  }

  /** The ways in which `tag` fits. The first is the one in which each field, from the left, takes all that it can. */
  read(tag: string): Reading[] {
    const readings: Reading[] = [];
    const found: Partial<Record<Field | '*', string>> = {};
    const deadEnds = new Set<number>();

    const fit = (index: number, start: number): void => {
      const part = this.parts[index];
      if (!part) {
        if (start === tag.length) readings.push(readingOf(found));
        return;
      }
      if ('literal' in part) {
        if (tag.startsWith(part.literal, start)) fit(index + 1, start + part.literal.length);
        return;
      }
      const state = start * MOST_PARTS + index;
      if (deadEnds.has(state)) return;
      const before = readings.length;
      const shortest = part.field === '*' ? start : start + 1;
      for (let end = tag.length; end >= shortest && readings.length < MOST_READINGS; end--) {
        if (!this.mayEnd(index, tag, end)) continue;
        const text = tag.slice(start, end);
        if (part.field === 'pump' && !isPumpWord(text)) continue;
        found[part.field] = text;
        fit(index + 1, end);
      }
      if (readings.length === before) deadEnds.add(state);
    };
    fit(0, 0);
    return readings.filter(({ asset, station, word }) => asset !== '' && station !== '' && word !== '');
  }

  /** With nothing between two fields, as in `FlowPump1`, the second begins where a word does. */
  private mayEnd(index: number, tag: string, end: number): boolean {
    const [part, next] = [this.parts[index]!, this.parts[index + 1]];
    if (!next) return end === tag.length;
    if ('literal' in next) return tag.startsWith(next.literal, end);
    return next.field === '*' || ('field' in part && part.field === '*') || isWordStart(tag, end);
  }
}

function readingOf({ asset, station, pump, role }: Partial<Record<Field, string>>): Reading {
  const lower = pump ?? asset;
  return {
    asset: (lower ?? station!).trim(),
    station: lower === undefined ? undefined : station?.trim(),
    isPump: pump !== undefined,
    word: role?.trim(),
  };
}
