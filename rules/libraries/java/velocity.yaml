# Checked against Velocity 1.7.
# Apache Velocity. A template can call any method of the values that it is given.
version: 1
language: java
models:
  - match: "{Velocity,VelocityEngine,RuntimeInstance,RuntimeServices}.evaluate"
    at: 3
    sink: template

  - match: "{RuntimeInstance,RuntimeServices,RuntimeSingleton}.parse"
    sink: template

  - match: "{StringResourceRepository,StringResourceLoader.getRepository}.putStringResource"
    at: 1
    sink: template
