# Only the names were checked, against node-serialize 0.0, serialize-to-js 4.0, funcster 0.0 and cryo 0.0.
# Packages that build functions from text. js-yaml's load has been safe since version 4.
version: 1
language: javascript
models:
  - match:
      - node-serialize.unserialize
      - serialize-to-js.deserialize
      - funcster.deepDeserialize
      - cryo.parse
    sink: deserialization

  - match: js-yaml.{load,loadAll}
    when:
      schema:
        mentions: [DEFAULT_FULL_SCHEMA, js-yaml-js-types]
    sink: deserialization
