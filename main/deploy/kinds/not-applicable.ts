// Kinds that mean nothing offline. Only their required fields are checked, and nothing of them is kept.

import { z } from 'zod';
import { asText, untyped, word } from '../yaml/fields.ts';
import type { Kind } from './kind.ts';

function unused(
  name: string,
  directory: string,
  notApplicable: string,
  required: string[] | z.ZodRawShape,
  more: Partial<Kind> = {},
): Kind {
  const given = untyped.refine((value) => value !== null);
  const shape = Array.isArray(required) ? Object.fromEntries(required.map((key) => [key, given])) : required;
  const schema = z.preprocess(asText, z.looseObject(shape));
  return { name, directories: [directory], notApplicable, schema, id: () => '', ...more };
}

const CLOSED = 'Nothing runs while the project is closed.';
const NO_NETWORK = 'Weir makes no network request.';
const NO_USERS = 'A project file has no users.';
const NO_PYTHON = 'Python is never run.';
const NO_ROBOTS = 'Weir drives no robots.';

const main = { isMain: true };
const named = ['name', 'externalId'];
const vector = (...axes: string[]): z.ZodType => z.looseObject(Object.fromEntries(axes.map((axis) => [axis, untyped])));
const transform = z.looseObject({
  parentFrameExternalId: untyped,
  translation: vector('x', 'y', 'z'),
  orientation: vector('x', 'y', 'z', 'w'),
});
const mapType = word('WAYPOINTMAP', 'THREEDMODEL', 'TWODMAP', 'POINTCLOUD');

export const NOT_APPLICABLE: Kind[] = [
  unused('schedule', 'transformations', CLOSED, ['externalId', 'interval']),
  unused('notification', 'transformations', 'Weir sends no mail.', ['transformationExternalId', 'destination']),
  unused('workflowTrigger', 'workflows', CLOSED, [
    'externalId',
    'triggerRule',
    'workflowExternalId',
    'workflowVersion',
  ]),
  unused('config', 'extraction_pipelines', 'No extractor runs, and its settings may hold secrets.', ['externalId']),
  unused('source', 'hosted_extractors', NO_NETWORK, ['externalId', 'type']),
  unused('destination', 'hosted_extractors', NO_NETWORK, ['externalId']),
  unused('job', 'hosted_extractors', NO_NETWORK, ['externalId', 'sourceId', 'destinationId']),
  unused('group', 'auth', NO_USERS, ['name'], main),
  unused('securityCategory', 'auth', NO_USERS, ['name'], { endings: ['securityCategory', 'securityCategories'] }),
  unused('function', 'functions', NO_PYTHON, named, main),
  unused('schedule', 'functions', NO_PYTHON, ['name', 'functionExternalId', 'cronExpression']),
  unused('streamlit', 'streamlit', NO_PYTHON, named, main),
  unused('3dModel', '3dmodels', 'Weir has no 3D viewer.', ['name'], main),
  unused('robotCapability', 'robotics', NO_ROBOTS, [...named, 'method'], {
    endings: ['robotCapability', 'robotCapabilities'],
  }),
  unused('map', 'robotics', NO_ROBOTS, { name: untyped, externalId: untyped, mapType }),
  unused('location', 'robotics', NO_ROBOTS, named),
  unused('frame', 'robotics', NO_ROBOTS, { name: untyped, externalId: untyped, transform: transform.nullish() }),
  unused('dataPostProcessing', 'robotics', NO_ROBOTS, [...named, 'method']),
];
