import type { z } from 'zod';
import type { Job } from '#core/job.ts';
import type { Project } from '#storage/project/project.ts';
import type { Workspace } from '../workspace.ts';

export interface Context extends Job {
  workspace: Workspace;
  /** The project that was open when the call came. Reading this where none was is an error. */
  readonly project: Project;
}

export interface Route<Input extends z.ZodType = z.ZodType, Result = unknown> {
  input: Input;
  /** Its result travels as JSON, so it holds no NaN, Map or typed array. */
  run(input: z.output<Input>, context: Context): Result | Promise<Result>;
}

export function route<Input extends z.ZodType, Result>(definition: Route<Input, Result>): Route<Input, Result> {
  return definition;
}
