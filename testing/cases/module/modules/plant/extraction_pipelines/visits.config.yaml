externalId: ep_visits
config:
  password: hunter2-in-pipeline
