// The core model, its forerunner `cdf_core`, and Weir's own containers. They are code, and no project stores them.

import {
  CLASSIC_CONTAINER,
  CORE_SPACE,
  FREE_CONTAINER,
  PARENT,
  PATH,
  PATH_TIME,
  ROOT,
  UNITS_SPACE,
  coreContainer,
  coreView,
} from './names.ts';
import { containerReference, idOf, viewReference } from './references.ts';
import type {
  Container,
  ContainerProperty,
  DataModel,
  ReverseRelation,
  Space,
  TypeName,
  View,
  ViewProperty,
  ViewReference,
} from './types.ts';

interface Field extends ContainerProperty {
  target?: ViewReference;
  /** Its name in the container, where that differs. */
  storedAs?: string;
}

const one = (type: TypeName): Field => ({ type: { type, list: false }, nullable: true });
const many = (type: TypeName): Field => ({ type: { type, list: true }, nullable: true });
const to = (name: string): Field => ({ ...one('direct'), target: coreView(name) });
const toMany = (name: string): Field => ({ ...many('direct'), target: coreView(name) });
const from = (name: string, identifier: string): ReverseRelation => ({
  connectionType: 'multi_reverse_direct_relation',
  source: coreView(name),
  through: { source: coreView(name), identifier },
});
const text = one('text');
const time = one('timestamp');

const containers: Container[] = [];
const views: View[] = [];

function define(
  view: ViewReference,
  parents: ViewReference[],
  fields: Record<string, Field | ReverseRelation>,
  usedFor: Container['usedFor'] = 'node',
): void {
  const container: Container = { ...containerReference(view), usedFor, properties: {} };
  const properties: Record<string, ViewProperty> = {};
  for (const [name, field] of Object.entries(fields)) {
    if ('through' in field) {
      properties[name] = field;
      continue;
    }
    const { target, storedAs = name, ...property } = field;
    container.properties[storedAs] = property;
    properties[name] = {
      container: containerReference(view),
      containerPropertyIdentifier: storedAs,
      ...(target && { source: target }),
    };
  }
  containers.push(container);
  views.push({ ...view, implements: parents, properties });
}

const D = coreView('Describable');
const S = coreView('Sourceable');

define(D, [], { name: text, description: text, tags: many('text'), aliases: many('text') }, 'all');
define(
  S,
  [],
  {
    sourceId: text,
    sourceContext: text,
    source: to('SourceSystem'),
    sourceCreatedTime: time,
    sourceUpdatedTime: time,
    sourceCreatedUser: text,
    sourceUpdatedUser: text,
  },
  'all',
);
define(coreView('Schedulable'), [], {
  startTime: time,
  endTime: time,
  scheduledStartTime: time,
  scheduledEndTime: time,
});
define(coreView('Visualizable'), [], { object3D: one('direct') });
define(coreView('Asset'), [coreView('Visualizable'), D, S], {
  parent: { ...to('Asset'), storedAs: PARENT },
  root: { ...to('Asset'), storedAs: ROOT },
  path: { ...toMany('Asset'), storedAs: PATH },
  pathLastUpdatedTime: { ...time, storedAs: PATH_TIME },
  assetClass: to('AssetClass'),
  type: to('AssetType'),
  children: from('Asset', 'parent'),
  equipment: from('Equipment', 'asset'),
  timeSeries: from('TimeSeries', 'assets'),
  files: from('File', 'assets'),
  activities: from('Activity', 'assets'),
});
define(coreView('Equipment'), [D, S], {
  asset: to('Asset'),
  serialNumber: text,
  manufacturer: text,
  equipmentType: to('EquipmentType'),
  files: toMany('File'),
  activities: from('Activity', 'equipment'),
  timeSeries: from('TimeSeries', 'equipment'),
});
define(coreView('TimeSeries'), [D, S], {
  type: { type: { type: 'enum', list: false, values: { numeric: {}, string: {} } }, nullable: false, immutable: true },
  isStep: { ...one('boolean'), nullable: false, defaultValue: false },
  sourceUnit: text,
  unit: to('Unit'),
  assets: toMany('Asset'),
  equipment: toMany('Equipment'),
  activities: from('Activity', 'timeSeries'),
});
define(coreView('Activity'), [D, S, coreView('Schedulable')], {
  assets: toMany('Asset'),
  equipment: toMany('Equipment'),
  timeSeries: toMany('TimeSeries'),
});
define(coreView('File'), [D, S], {
  assets: toMany('Asset'),
  mimeType: text,
  directory: text,
  isUploaded: { ...one('boolean'), defaultValue: false },
  uploadedTime: time,
  category: to('FileCategory'),
  equipment: from('Equipment', 'files'),
});
define(coreView('AssetClass'), [D], { code: text, standard: text });
define(coreView('AssetType'), [D], { code: text, standard: text, assetClass: to('AssetClass') });
define(coreView('EquipmentType'), [D], { code: text, standard: text, standardReference: text, equipmentClass: text });
define(coreView('FileCategory'), [D], { code: text, standard: text, standardReference: text });
define(coreView('SourceSystem'), [D], { version: text, manufacturer: text });
define(coreView('Unit'), [D], { symbol: text, quantity: text, source: text, sourceReference: text });

const coreModel: DataModel = { ...coreView('Core'), name: 'Core data model', views: views.map(viewReference) };

/** The containers in which a row of a core container brings blank rows with it. */
export const BROUGHT_ALONG: ReadonlyMap<string, string[]> = new Map(
  views.map((view) => [idOf(containerReference(view)), view.implements!.map(containerReference).map(idOf)]),
);

const older = (externalId: string): ViewReference => ({ space: 'cdf_core', externalId, version: 'v1' });
const olderAsset: Field = { ...one('direct'), target: older('Asset') };
define(older('Describable'), [], { title: text, description: text, labels: many('text') }, 'all');
define(older('Sourceable'), [], { sourceId: text, source: text }, 'all');
define(older('Asset'), [older('Describable'), older('Sourceable')], { parent: olderAsset, root: olderAsset });

/** Where the containers of `cdf_core` lie, and those of their properties that have another name there. */
export const OTHER_NAMES: ReadonlyMap<string, { container: string; properties: Record<string, string> }> = new Map(
  Object.entries<Record<string, string>>({
    Describable: { title: 'name', labels: 'tags' },
    Sourceable: { source: 'sourceContext' },
    Asset: { parent: PARENT, root: ROOT },
  }).map(([name, properties]) => [`cdf_core:${name}`, { container: idOf(coreContainer(name)), properties }]),
);

containers.push(
  {
    ...CLASSIC_CONTAINER,
    usedFor: 'node',
    properties: { id: one('int64'), dataSetId: one('int64'), metadata: one('json'), type: text, subtype: text },
  },
  { ...FREE_CONTAINER, usedFor: 'node', properties: { entries: one('json') } },
);

const spaces: Space[] = [CORE_SPACE, UNITS_SPACE, 'cdf_core', CLASSIC_CONTAINER.space].map((space) => ({ space }));

export const BUILT_IN = { spaces, containers, views, dataModels: [coreModel] };
