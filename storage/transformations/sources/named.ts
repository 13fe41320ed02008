// The list of all that a query can read. Anything else is refused, which keeps it from files and Weir's own tables.

import { WeirError } from '#core/errors.ts';
import { didYouMean, listed, quoted } from '#core/text.ts';
import type { ClassicKind } from '../../model/classic/kinds.ts';
import type { Schema } from '../../model/schema/schema.ts';
import type { InstanceKind, ResolvedEdges, ResolvedView } from '../../model/schema/types.ts';
import type { RawName } from '../../raw/tables.ts';
import type { SourceReference } from '../../spark/host.ts';
import { connectionOf, viewOfModel } from '../model-views.ts';
import { CDF_TABLES } from './classic.ts';

export type NamedSource =
  | { is: 'raw'; table: RawName; asJson: boolean }
  | { is: 'classic'; kind: ClassicKind | 'datapoints' | 'string_datapoints' }
  | { is: 'subtree'; top: string | number }
  | { is: 'sequence'; externalId: string }
  | { is: 'instances'; kind: InstanceKind; view?: ResolvedView }
  | { is: 'connection'; connection: ResolvedEdges };

const FUNCTIONS = new Map([
  ['cdf_raw', { counts: [2], takes: '(database, table)' }],
  ['cdf_assetSubtree', { counts: [1], takes: '(externalId or id)' }],
  ['cdf_sequences', { counts: [1], takes: '(externalId)' }],
  ['cdf_nodes', { counts: [0, 3], takes: '() or (space, view, version)' }],
  ['cdf_edges', { counts: [0, 3], takes: '() or (space, view, version)' }],
  ['cdf_data_models', { counts: [4, 5], takes: '(space, model, version, view) and perhaps a connection' }],
]);

export function nameSource(schema: Schema, reference: SourceReference): NamedSource {
  if (reference.kind === 'table') return nameTable(reference.parts);
  const [name, { counts, takes }] =
    [...FUNCTIONS].find(([known]) => known.toLowerCase() === reference.name.toLowerCase()) ??
    unknownFunction(reference.name);
  const { args } = reference;
  if (!counts.includes(args.length) || args.includes(null)) throw new WeirError(`${name} takes ${takes}.`);
  const [space, externalId, version, viewName, connection] = args.map(String) as [
    string,
    string,
    string,
    string,
    string?,
  ];
  switch (name) {
    case 'cdf_raw':
      return { is: 'raw', table: { dbName: String(args[0]), tableName: String(args[1]) }, asJson: true };
    case 'cdf_assetSubtree':
      return { is: 'subtree', top: args[0]! };
    case 'cdf_sequences':
      return { is: 'sequence', externalId: String(args[0]) };
    case 'cdf_data_models': {
      const view = viewOfModel(schema, { space, externalId, version }, viewName);
      if (connection !== undefined) return { is: 'connection', connection: connectionOf(view, connection) };
      return { is: 'instances', kind: view.usedFor === 'edge' ? 'edge' : 'node', view };
    }
    default: {
      const view = args.length > 0 ? schema.resolve({ space, externalId, version }) : undefined;
      return { is: 'instances', kind: name === 'cdf_nodes' ? 'node' : 'edge', view };
    }
  }
}

function nameTable(parts: string[]): NamedSource {
  const [dbName, tableName] = parts;
  if (parts.length !== 2 || dbName === undefined || tableName === undefined) {
    throw new WeirError(
      `There is no table ${quoted(parts.join('.'))}. Name a RAW table as \`database\`.\`table\`, or one of _cdf.`,
    );
  }
  if (dbName.toLowerCase() === '_cdf_sequences') return { is: 'sequence', externalId: tableName };
  if (dbName.toLowerCase() !== '_cdf') return { is: 'raw', table: { dbName, tableName }, asJson: false };
  const kind = CDF_TABLES.get(tableName.toLowerCase());
  if (kind) return { is: 'classic', kind };
  const names = [...CDF_TABLES.keys()];
  throw new WeirError(
    `_cdf has no table ${quoted(tableName)}.${didYouMean(tableName, names) || ` It has ${listed(names, names.length)}.`}`,
  );
}

function unknownFunction(name: string): never {
  const names = [...FUNCTIONS.keys()];
  throw new WeirError(
    `There is no source ${quoted(name)}.${didYouMean(name, names) || ` A query can read RAW tables, _cdf, ${listed(names, names.length)}.`}`,
  );
}
