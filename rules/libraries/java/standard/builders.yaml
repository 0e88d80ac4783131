# Checked against the source of JDK 25.
# String builders and writers. This file must sort before collections.yaml, which has models of add and replace for
# collections.
version: 1
language: java
models:
  - match:
      - "{StringBuilder,StringBuffer,StringJoiner,StringWriter}.**.{append,insert,add,write,replace}"
      - "*.append"
    does: store

  - match: "{StringBuilder,StringBuffer}.**.setLength"
    when:
      0:
        equals: "0"
    does: reset
