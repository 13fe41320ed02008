import type { Answer } from '../state/api.ts';

export type FilePreview = Answer<'imports', 'preview'>['files'][number];
export type Understood = NonNullable<FilePreview['understood']>;
export type Plan = FilePreview['plan'];
export type Column = Plan['columns'][number];
export type Setting = keyof Plan['origins'];
export type Choices = FilePreview['remembered'];
export type Summary = Answer<'imports', 'run'>;
export type ImportRecord = Answer<'imports', 'list'>[number];
