externalId: level
mapping:
  expression: '{ "externalId": input.tag, "value": input.v, "timestamp": input.t, "type": "datapoint" }'
published: true
