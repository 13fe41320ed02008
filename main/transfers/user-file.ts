import { z } from 'zod';

/** A file to read: `path` is absolute, and `name` is what the user calls it. `POST /upload?name=` gives one. */
export const userFile = z.object({ path: z.string().min(1), name: z.string().min(1) });

export type UserFile = z.output<typeof userFile>;
