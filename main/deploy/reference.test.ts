// Every YAML and CSV example of Cognite's public documents, read in place. The copies lost their indentation, so each
// example is given by its first line and the depth of each line, which is our reading of it.

import { cpSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lacksShared, sharedPath } from '#testing/shared.ts';
import { deployingBackend, writeFiles } from './testing/modules.ts';

function examplesOf(document) {
  const lines = readFileSync(sharedPath(`reference/${document}.txt`), 'utf8').split('\n');
  return (first, depths) => [...depths].map((depth, at) => `${'  '.repeat(depth)}${lines[first - 1 + at]}\n`).join('');
}

const flat = (count) => '0'.repeat(count);

describe.skipIf(lacksShared('reference'))("the Toolkit's reference", () => {
  function module() {
    const at = examplesOf('toolkit-yaml-reference');
    const group = (first, depths) => `name: g${first}\ncapabilities:\n${at(first, depths)}`;
    const cameraInput = `1111123233${'4555'.repeat(3)}33331111`;
    return {
      '3dmodels/a.3DModel.yaml': at(39, '0001'),
      'classic/a.Asset.yaml': at(52, '0000001'),
      'assets/a.Asset.csv': at(70, '00'),
      'auth/a.yaml': at(88, '00010022223'),
      'auth/b.yaml': group(111, '02223'),
      'auth/c.yaml': group(119, '02223'),
      'auth/d.yaml': group(126, '022223456'),
      'auth/e.yaml': group(137, '022223'),
      'auth/a.SecurityCategory.yaml': at(151, '00'),
      'data_models/a.space.yaml': at(171, '000'),
      'data_models/containers/a.container.yaml': at(180, `0000${'123332'.repeat(3)}`),
      'data_models/views/a.view.yaml': at(211, `000000${'1223332'.repeat(3)}`),
      'data_models/a.datamodel.yaml': at(251, '00000001110111'),
      'data_models/a.node.yaml': at(272, '000001113333233444444'),
      'data_models/b.node.yaml': at(308, '0101'),
      'data_models/c.node.yaml': at(315, '00'),
      // It ends in "...", for the rest of the first.
      'data_models/d.node.yaml': at(318, '00001111') + at(280, '3333233444444'),
      'data_sets/a.yaml': at(333, '011011'),
      'labels/a.Label.yaml': at(351, '0111'),
      'locations/a.LocationFilter.yaml': at(365, '00000110000101111'),
      'locations/b.LocationFilter.yaml': at(383, `0000${'12223'.repeat(5)}1121`),
      'extraction_pipelines/a.yaml': at(425, '000000100'),
      'extraction_pipelines/a.config.yaml': at(441, '00012323311122111223'),
      'files/two.yaml': at(477, '01111112'.repeat(2)),
      'files/one.yaml': at(495, '00000001'),
      'files/my_file.pdf': 'one',
      'files/my_other_file.pdf': 'two',
      'files/each/files.yaml': at(508, '0111'),
      'files/each/plan.pdf': 'three',
      'functions/my_function.yaml': at(545, '000111121212221111'),
      'functions/schedules.yaml': at(582, '0111122212222201111222'),
      'raw/two.yaml': at(624, '0101'),
      'raw/one.yaml': at(629, '00'),
      'raw/filled.yaml': at(638, '00'),
      'raw/asset_hamburg_sap.csv': at(640, flat(4)),
      'robotics/a.RobotCapability.yaml': at(662, `00000${cameraInput}011112334556767789775555311`),
      'robotics/a.Map.yaml': at(738, '0000001100'),
      'robotics/a.Location.yaml': at(767, '000'),
      'robotics/a.Frame.yaml': at(779, '0001122212222'),
      'robotics/a.DataPostProcessing.yaml': at(812, `00000${cameraInput}`),
      'transformations/1.a.yaml': at(865, '0000100000011111111'),
      'transformations/a.schedule.yaml': at(884, '000'),
      'transformations/a.sql': at(887, flat(14)),
      'transformations/a.Notification.yaml': at(925, '0101'),
      'timeseries/timeseries.yaml': at(936, `01111${'2'.repeat(13)}1101111${'2'.repeat(13)}`),
      'timeseries/a.DatapointSubscription.yaml': at(987, '000001222'),
      'timeseries_datapoints/a.csv': at(1001, flat(6)),
      'workflows/a.Workflow.yaml': at(1028, '00'),
      'workflows/a.WorkflowVersion.yaml': at(1031, '000111223443222221223442222222'),
      'workflows/a.WorkflowTrigger.yaml': at(1062, '00110100'),
      'workflows/b.WorkflowTrigger.yaml': at(1062, '00110100') + at(1075, '011'),
      'default.config.yaml': `${at(913, '00')}
location_name: hamburg
source_name: sap
example_variable: x
workflow_external_id: wf
asset_dataset: ds_asset_hamburg
asset_raw_input_db: asset_hamburg_sap
asset_raw_input_table: assets`,
    };
  }

  /** What the examples refer to and never define. */
  const UNDEFINED = {
    'data_models/more.space.yaml': ['sp_activity_data', 'sp_activity_model', 'sp_config', 'sp_my_model']
      .map((space) => `- space: ${space}\n`)
      .join(''),
    'data_models/more.container.yaml':
      '{ space: sp_config, externalId: C, properties: { all: { type: { type: json, list: true } } } }',
    'data_models/more.view.yaml': `
- { space: sp_activity_model, externalId: MyTask, version: 2 }
- space: sp_config
  externalId: MY_APP_Config
  version: 1
  properties:
    rootLocationConfigurations: { container: { space: sp_config, externalId: C }, containerPropertyIdentifier: all }`,
    'transformations/more.yaml': `{ externalId: tr_first_transformation, destination: assets, query: "select 'a' as externalId, 'A' as name" }`,
  };

  test('as printed, it fails only for what it never defines', async () => {
    const { deploy } = await deployingBackend();
    const { errors } = await deploy(module());
    const missing = new Set(errors.map((error) => /: there is no (.*?")\./.exec(error)?.[1] ?? error));
    expect([...missing].sort()).toEqual([
      'space "sp_activity_data"',
      'space "sp_activity_model"',
      'space "sp_config"',
      'space "sp_my_model"',
      'transformation "tr_first_transformation"',
      'view "sp_activity_model:MyTask/2"',
      'view "sp_config:MY_APP_Config/1"',
    ]);
  });

  test('with those added, all of it is applied or reported, and runs', async () => {
    const { api, deploy } = await deployingBackend();
    const { errors, applied, notApplicable, warnings } = await deploy({ ...module(), ...UNDEFINED }, { run: true });
    expect(errors).toEqual([]);
    expect(applied).toEqual({
      ...{ dataSet: 2, label: 1, space: 5, container: 2, view: 3, dataModel: 1, node: 4, table: 3, rawRow: 3 },
      ...{ asset: 1, timeSeries: 2, datapoint: 9, file: 3, transformation: 2, workflow: 1, workflowVersion: 1 },
      ...{ datapointSubscription: 1, locationFilter: 2, extractionPipeline: 1 },
    });
    expect(notApplicable.map(({ kind }) => kind).sort()).toEqual(
      `3dModel config dataPostProcessing frame function group group group group group location map notification
       robotCapability schedule schedule securityCategory workflowTrigger workflowTrigger`.split(/\s+/),
    );
    expect(warnings.filter((warning) => !/there is no (data set|data model|view|asset) |parent/.test(warning))).toEqual(
      [],
    );

    const assets = await api.assets.list({});
    expect(assets.find(({ id }) => id === 'WMT:48-PAHH-96960')).toMatchObject({
      name: '48-PAHH-96960',
      properties: { areaId: '1004' },
    });
    expect((await api.series.list({})).map(({ count }) => count)).toEqual([5, 4]);
    expect(await api.contents.files({})).toContainEqual(
      expect.objectContaining({ externalId: 'sharepointABC_plan.pdf', name: 'my_prefix_plan.pdf-my_suffix', bytes: 5 }),
    );
  });
});

describe.skipIf(lacksShared('reference'))('the asset hierarchies', () => {
  test("the template's view maps a container that it does not define", async () => {
    const at = examplesOf('asset-hierarchy-template');
    const files = {
      'data_models/a.space.yaml': 'space: myModelSpace',
      'data_models/a.container.yaml': at(49, '000001222222330122333'),
      'data_models/a.view.yaml': at(81, '00000011101233322'),
    };
    const { deploy } = await deployingBackend();
    expect((await deploy(files)).errors).toEqual([
      'data_models/a.view.yaml:12: properties.metadata.container: there is no container "myModelSpace:Asset". Did you mean "myModelSpace:AssetMetadata"?',
    ]);
    files['data_models/a.view.yaml'] = files['data_models/a.view.yaml'].replace(
      /(container:\s+externalId: Asset)/,
      '$1Metadata',
    );
    expect(await deploy(files)).toMatchObject({ errors: [], warnings: [], applied: { container: 1, view: 1 } });
  });

  test("the pumps' YAML needs only its space, and its copy in Python is the same", async () => {
    const at = examplesOf('asset-hierarchy-pumps');
    const [container, view, model] = [
      `00000${'122222233'.repeat(4)}0122333`,
      `000000110${'1233322'.repeat(4)}`,
      '0000001110111',
    ];
    // Captions run into the first and last line.
    const cut = (text, end) => text.replace(/^.*definition/, '').replace(new RegExp(`(: ${end}).*\n$`), '$1');
    const files = {
      'data_models/a.container.yaml': cut(at(88, container), 'CogniteAsset'),
      'data_models/a.view.yaml': cut(at(139, view), 'LowHeadFlowGPM'),
      'data_models/b.view.yaml': cut(at(175, '00000110012222'), 'lift_station'),
      'data_models/a.datamodel.yaml': cut(at(199, model), 'v1'),
      'data_models/python.container.yaml': at(224, container),
      'data_models/python.a.view.yaml': at(274, view),
      'data_models/python.b.view.yaml': at(313, '0000011012222'),
      'data_models/python.datamodel.yaml': at(328, model),
    };
    const { deploy } = await deployingBackend();
    const { errors } = await deploy(files);
    expect(errors).toEqual(Array(4).fill(expect.stringContaining('there is no space "asset-demo"')));
    const result = await deploy({ ...files, 'data_models/a.space.yaml': 'space: asset-demo' });
    expect(result).toMatchObject({
      errors: [],
      warnings: [],
      applied: { space: 1, container: 1, view: 2, dataModel: 1 },
    });
  });
});

test.skipIf(lacksShared('model/pumps-module'))(
  "the pumps module builds the city's 81 stations and 160 pumps",
  async () => {
    const { api, deploy, folder, dump } = await deployingBackend();
    const path = join(folder.path, 'pumps');
    const files = readdirSync(sharedPath('model/pumps-module'), { recursive: true }).filter((name) =>
      name.includes('.'),
    );
    writeFiles(
      path,
      Object.fromEntries(files.map((name) => [name, readFileSync(sharedPath(`model/pumps-module/${name}`))])),
    );
    cpSync(sharedPath('data/pumps/collections_pump.csv'), join(path, 'raw/collections_pump.csv'));

    const { errors, applied } = await deploy(path, { run: true });
    expect(errors).toEqual([]);
    expect(applied).toEqual({
      space: 1,
      container: 1,
      view: 2,
      dataModel: 1,
      table: 1,
      rawRow: 162,
      transformation: 3,
      workflow: 1,
      workflowVersion: 1,
    });
    const depths = (await api.assets.list({})).map((asset) => asset.path.length);
    expect([1, 2, 3].map((depth) => depths.filter((other) => other === depth).length)).toEqual([1, 81, 160]);
    expect(await api.assets.list({ under: 'lift_station:Riverhouse' })).toMatchObject([
      { id: 'lift_station:Riverhouse' },
      { id: 'pump:CPUMP078B', name: 'LAG1', properties: { LowHeadFT: 95 } },
      { id: 'pump:CPUMP078A', name: 'LEAD', properties: { LowHeadFT: 95 } },
    ]);

    const before = await dump('transformation_runs');
    await deploy(path, { run: true });
    expect(await dump('transformation_runs')).toEqual(before);
  },
);
