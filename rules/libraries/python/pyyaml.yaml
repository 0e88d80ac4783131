# PyYAML.
version: 1
language: python
models:
  - match: yaml.unsafe_load*
    sink: deserialization

  - match: yaml.{load,load_all}
    unless:
      1 Loader:
        mentions:
          - Safe
          - Base
          - Full
    sink: deserialization
