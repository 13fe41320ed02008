- { name: RunTwice, having: run, script: Doubled, inputs: { flow: 'role:run' } }
- name: Rated
  view: { space: {{ space }}, externalId: Motor, version: 1.10 }
  script: Rated
  inputs: { power: 'prop:power' }
