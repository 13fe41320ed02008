import { z } from 'zod';

export const mappingName = z.string().trim().min(1).max(255);

export const mappingChoice = z.union([
  z.strictObject({ source: z.string() }),
  /** The file at `path` if there is one, and otherwise the saved mapping called `name`. */
  z.strictObject({ name: z.string().min(1), path: z.string().optional() }),
]);

export type MappingChoice = z.output<typeof mappingChoice>;
