- externalId: P1.run
  isStep: true
  assetExternalId: P1
  dataSetExternalId: ds_plant
  metadata: { kind: status }
- externalId: P2.flow
  unit: gpm
  assetExternalId: P2
- externalId: YARD.gate
  isString: true
  assetExternalId: YARD
