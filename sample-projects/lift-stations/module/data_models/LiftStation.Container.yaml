space: lift_stations
externalId: LiftStation
properties:
  diameter:
    description: Of the wet well.
    type: { type: float64, unit: { externalId: 'length:ft', sourceUnit: ft } }
  area:
    description: Of the wet well.
    type: { type: float64, unit: { externalId: 'area:ft2', sourceUnit: ft2 } }
  stopLevel:
    description: Where the pumps stop, above the floor of the well.
    type: { type: float64, unit: { externalId: 'length:ft', sourceUnit: ft } }
  startLevel:
    description: Where the lead pump starts.
    type: { type: float64, unit: { externalId: 'length:ft', sourceUnit: ft } }
  overflowLevel:
    description: Where the well spills.
    type: { type: float64, unit: { externalId: 'length:ft', sourceUnit: ft } }
constraints:
  isAsset:
    constraintType: requires
    require: { type: container, space: cdf_cdm, externalId: CogniteAsset }
