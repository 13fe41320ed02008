- externalId: works
  name: The works
  assetCentric:
    assetSubtreeIds: { externalId: WORKS }
- externalId: grouped
  assetCentric:
    dataSetExternalId: [ds_plant]
- externalId: motors
  instanceSpaces: [{{ space }}]
  dataModels: { space: {{ space }}, externalId: Plant, version: 1 }
  scene: { space: nowhere, externalId: none }
