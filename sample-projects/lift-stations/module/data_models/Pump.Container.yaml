space: lift_stations
externalId: Pump
properties:
  designFlow:
    description: On the nameplate.
    type: { type: float64, unit: { externalId: 'volume_flow_rate:gal_us-per-min', sourceUnit: gpm } }
  horsepower:
    description: Of the motor.
    type: { type: float64, unit: { externalId: 'power:hp', sourceUnit: hp } }
constraints:
  isAsset:
    constraintType: requires
    require: { type: container, space: cdf_cdm, externalId: CogniteAsset }
