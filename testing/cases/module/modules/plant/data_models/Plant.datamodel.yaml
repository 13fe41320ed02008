space: {{ space }}
externalId: Plant
version: 1
views:
  - { type: view, space: {{ space }}, externalId: Motor, version: '1.10' }
