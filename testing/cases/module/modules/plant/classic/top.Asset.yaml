externalId: WORKS
name: '{{ site }} works'
dataSetExternalId: ds_plant
labels:
  - externalId: wet
metadata:
  built: 1987
