import type { CatalogueEntry } from '../../catalogue.ts';
import type { Builtin } from '../functions/builtin.ts';

export interface Form extends CatalogueEntry {
  /** A CodeMirror snippet. */
  snippet: string;
}

function item(type: string, doc: string, fields: Record<string, string>): Form {
  const lines = Object.entries({ type: `"${type}"`, ...fields }).map(([key, value]) => `\t"${key}": ${value},\n`);
  return { name: type, signature: `{"type": "${type}", …}`, doc, examples: {}, snippet: `{\n${lines.join('')}}` };
}

const reference = (name: string): string => `{"space": "\${space}", "externalId": \${${name}}}`;
const INSTANCE = {
  space: '"${space}"',
  externalId: '${id}',
  view: '{"space": "cdf_cdm", "externalId": "${CogniteAsset}", "version": "v1"}',
  properties: '{${}}',
};

/** What an import takes from a mapping. */
export const FORMS: readonly Form[] = [
  item(
    'datapoint',
    'One sample of a series, at a `timestamp` in milliseconds since 1970. It may have a `status`, such as `"Bad"`, and `isStep`.',
    {
      externalId: '${id}',
      timestamp: '${time}',
      value: '${value}',
    },
  ),
  item(
    'time_series',
    'Describes a series: any of `name`, `description`, `unit`, `unitExternalId`, `isString`, `isStep`, `metadata` and `assetId`.',
    {
      externalId: '${id}',
      unit: '"${unit}"',
    },
  ),
  item('raw_row', 'A row of a RAW table. It replaces the row with the same `key`.', {
    database: '"${database}"',
    table: '"${table}"',
    key: '${key}',
    columns: '${input}',
  }),
  item('node', 'Writes properties of a node, such as an asset, through a view. It may have a `nodeType`.', INSTANCE),
  item('edge', 'Writes an edge between two nodes, with properties through a view.', {
    ...INSTANCE,
    view: INSTANCE.view.replace('CogniteAsset', 'CogniteDescribable'),
    edgeType: reference('type'),
    startNode: reference('start'),
    endNode: reference('end'),
  }),
];

/** A call with a place for each argument that it needs. */
export function snippetOf({ name, parameters }: Builtin, isMethod: boolean): string {
  const needed = parameters
    .filter((parameter) => parameter !== '…' && !parameter.endsWith('?'))
    .slice(isMethod ? 1 : 0);
  const places = needed.map((parameter) => {
    if (!parameter.includes('=>')) return `\${${parameter}}`;
    const names = parameter
      .replace(/^.* or /, '')
      .match(/\w+\b(?!\?)/g)!
      .map((each) => `\${${each}}`);
    return `${names.length > 1 ? `(${names.join(', ')})` : names[0]!} => \${}`;
  });
  return `${name}(${places.join(', ')})`;
}
