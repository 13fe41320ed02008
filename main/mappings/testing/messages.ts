import { importingBackend } from '../../imports/testing/imports.ts';

export const T0 = Date.UTC(2025, 5, 1);

export const point = (externalId, seconds, value, more = {}) => ({
  type: 'datapoint',
  externalId,
  timestamp: T0 + seconds * 1000,
  value,
  ...more,
});

export const at = (seconds) => new Date(T0 + seconds * 1000).toISOString();

export const jsonLines = (messages) =>
  messages.map((each) => `${typeof each === 'string' ? each : JSON.stringify(each)}\n`).join('');

/** A backend with short ways to import through a mapping. */
export async function mappingBackend() {
  const backend = await importingBackend();
  let files = 0;
  const through = (source, name, content, more = {}) =>
    backend.api.imports.run({ files: [backend.file(name, content)], mapping: { source }, ...more });
  return {
    ...backend,
    through,
    /** Each message is its own result. */
    items: (messages, more) => through('input', `items${++files}.jsonl`, jsonLines(messages), more),
    query: (statement) => backend.project.read((sql) => sql.all(statement)),
  };
}
