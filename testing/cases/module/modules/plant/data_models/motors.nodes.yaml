replace: True
nodes:
  - space: {{ space }}
    externalId: M1
    sources:
      - source: &motor { type: view, space: {{ space }}, externalId: Motor, version: 1.10 }
        properties:
          name: Motor 1
          parent: { space: weir, externalId: P1 }
          power: 7.5
          serial: 0070
          state: running
          spare: { space: {{ space }}, externalId: M2 }
  - space: {{ space }}
    externalId: M2
    sources:
      - source: *motor
        properties: { name: Motor 2, phases: null }
