// Shapes that several routes take.

import { z } from 'zod';
import { quoted } from '#core/text.ts';
import { parseTime } from '#core/time/iso.ts';
import type { Zone } from '#core/time/zone.ts';
import { isWish } from '#core/units.ts';

/** The years 1 to 9999, which ISO 8601 writes plainly. */
export const ALL_TIME = { from: -62_135_596_800_000, to: 253_402_300_799_999 };

export const instant = z.int().min(ALL_TIME.from).max(ALL_TIME.to);

/** Milliseconds since 1970, or ISO 8601 as a user typed it. */
export const time = z.union([instant, z.string()]);

export function instantOf(given: z.output<typeof time>, zone: Zone): number {
  return typeof given === 'string' ? parseTime(given, zone) : given;
}

/** Systems (`us`, `metric`) and units (`MGD`) to convert values to. A unit wins for what it measures; `ft=m` changes only feet. */
export const units = z
  .array(
    z.string().refine(isWish, {
      error: ({ input }) => `${quoted(String(input))} is neither us, metric nor a unit that Weir knows`,
    }),
  )
  .default([]);

/** A script that need not be saved, with what its inputs are bound to. */
export const draft = z.object({
  source: z.string(),
  asset: z.string().nullish(),
  inputs: z.record(z.string(), z.string()).default({}),
  /** The virtual parameter that it would replace, and so must not read. */
  replaces: z.string().optional(),
});

export type Draft = z.output<typeof draft>;

/** Of a script or a virtual parameter. */
export const name = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .max(200, 'must be at most 200 characters long')
  .regex(/^\P{Cc}*$/u, 'must be on one line');

/** Why a change is made, for the journal. */
export const reason = z.string().trim().min(1, 'must not be empty').max(2000, 'must be at most 2,000 characters long');
