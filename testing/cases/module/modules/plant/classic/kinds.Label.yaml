externalId: wet
name: Wet side
dataSetExternalId: ds_plant
