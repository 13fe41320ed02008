site: Default
states: [running, "won't start"]
model_version: 1.10
