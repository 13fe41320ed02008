space: {{ space }}
externalId: Motor
properties:
  power:
    type: { type: float64, unit: { externalId: 'power:kilow' } }
  serial:
    type: { type: text }
  phases:
    type: { type: int32 }
    defaultValue: '3'
  state:
    type:
      type: enum
      values:
        running:
        stopped: { name: Stopped }
  spare:
    type: { type: direct }
constraints:
  isAsset:
    constraintType: requires
    require: { type: container, space: cdf_cdm, externalId: CogniteAsset }
indexes:
  bySerial: { indexType: btree, properties: [serial] }
