# node-serialize and js-yaml, which can build functions from text.
version: 1
language: javascript
models:
  - match:
      - node-serialize.unserialize
      - js-yaml.unsafeLoad
    sink: deserialization
