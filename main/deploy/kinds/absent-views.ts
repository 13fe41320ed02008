// Cognite has built-in views that Weir lacks, mostly for 3D and annotations. Real models list them or point at them without
// needing them, so such mentions are left out. A view that is built on one cannot be deployed.

import { listed, quoted } from '#core/text.ts';
import { BUILT_IN } from '#storage/model/schema/built-in.ts';
import { idOf } from '#storage/model/schema/references.ts';
import type { DataModel, SourceReference, View, ViewProperty } from '#storage/model/schema/types.ts';
import type { Report } from '../report.ts';
import type { Resource } from './kind.ts';

const AT_COGNITE = {
  cdf_cdm: `360Image 360ImageAnnotation 360ImageCollection 360ImageModel 360ImageStation 3DModel 3DObject 3DRevision
    3DTransformation Annotation CADModel CADNode CADRevision CubeMap DiagramAnnotation PointCloudModel PointCloudRevision
    PointCloudVolume`,
  cdf_idm: 'MaintenanceOrder Notification Operation ProcessIndustries',
};

const PRESENT = new Set(
  [...BUILT_IN.views, ...BUILT_IN.dataModels].map(({ space, externalId }) => idOf({ space, externalId })),
);
const ABSENT = new Set(
  Object.entries(AT_COGNITE)
    .flatMap(([space, names]) => names.split(/\s+/).map((name) => `${space}:Cognite${name}`))
    .filter((id) => !PRESENT.has(id)),
);

/** Of a container, view or data model, with or without its version. */
export function isAbsentId(id: string): boolean {
  return ABSENT.has(id.split('/')[0]!);
}

export function isAbsent(reference: SourceReference | undefined): boolean {
  return reference !== undefined && isAbsentId(idOf(reference));
}

/** A direct relation loses its target view, a connection its edges' view, and one that leads to an absent view is left out. */
export function usableProperty(property: ViewProperty): ViewProperty | undefined {
  if ('container' in property) return isAbsent(property.source) ? { ...property, source: undefined } : property;
  if (isAbsent(property.source)) return undefined;
  if ('through' in property) return isAbsent(property.through.source) ? undefined : property;
  return isAbsent(property.edgeSource) ? { ...property, edgeSource: undefined } : property;
}

export function usableView({ item, at }: Resource<View>, report: Report): View {
  const properties = Object.entries(item.properties).flatMap(([name, given]): [string, ViewProperty][] => {
    const usable = usableProperty(given);
    const effect = usable ? 'is kept without that view' : 'is left out';
    if (usable !== given) {
      report.warnings.add(`${at('properties', name)}: this names a view of Cognite's that Weir lacks, and ${effect}.`);
    }
    return usable ? [[name, usable]] : [];
  });
  return { ...item, properties: Object.fromEntries(properties) };
}

export function usableDataModel({ item, at }: Resource<DataModel>, report: Report): DataModel {
  const names = item.views.filter(isAbsent).map(({ externalId }) => quoted(externalId));
  if (names.length > 0) {
    report.warnings.add(`${at('views')}: Weir lacks Cognite's ${listed(names, 5)}, so the model is without them.`);
  }
  return { ...item, views: item.views.filter((view) => !isAbsent(view)) };
}
