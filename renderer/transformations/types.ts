import type { Answer } from '../state/api.ts';

export type Listed = Answer<'transformations', 'list'>['transformations'][number];
export type ListedWorkflow = Answer<'transformations', 'list'>['workflows'][number];
export type Run = Answer<'transformations', 'run'>['runs'][number];
export type Preview = Answer<'transformations', 'preview'>;
