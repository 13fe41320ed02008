- externalId: ds_plant
  name: '{{ site }} plant'
  metadata:
    owner: operations
