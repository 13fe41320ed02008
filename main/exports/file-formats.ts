export const FILE_FORMATS = ['csv', 'json', 'xlsx', 'parquet'] as const;

export type FileFormat = (typeof FILE_FORMATS)[number];
