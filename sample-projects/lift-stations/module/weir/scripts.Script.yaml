- name: DailyRuntime
  description: Hours that a pump ran in the last 24, to the second.
- name: DailyStarts
  description: Times that a pump started in the last 24 hours.
- name: SampledRuntimePercent
  description: 'Runtime estimated from 128-second chunks. It reads high: compare it with DailyRuntime.'
