workflowExternalId: daily
version: 1
workflowDefinition:
  tasks:
    - externalId: fetch
      type: function
      parameters:
        function: { externalId: fn_fetch, data: { token: hunter2-in-task } }
    - externalId: open
      type: transformation
      parameters:
        transformation: { externalId: tr_open }
      dependsOn: [{ externalId: fetch }]
