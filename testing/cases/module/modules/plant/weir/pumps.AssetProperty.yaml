- asset: P1
  properties:
    - { name: designFlow, value: 300, unit: gpm }
    - { name: '2019', value: 'yes' }
