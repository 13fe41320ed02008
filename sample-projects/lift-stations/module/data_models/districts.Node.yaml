- space: weir
  externalId: NORTH
  sources:
    - source: &view { type: view, space: cdf_cdm, externalId: CogniteAsset, version: v1 }
      properties:
        name: North District
- space: weir
  externalId: RIVER
  sources:
    - source: *view
      properties:
        name: River District
- space: weir
  externalId: SOUTH
  sources:
    - source: *view
      properties:
        name: South District
