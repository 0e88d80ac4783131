# Checked against PyYAML 6.0.
# PyYAML.
version: 1
language: python
models:
  - match: yaml.{unsafe_load,unsafe_load_all}
    at: [0, stream]
    sink: deserialization

  - match: yaml.{load,load_all}
    unless:
      1 Loader:
        mentions:
          - Safe
          - Base
          - Full
    at: [0, stream]
    sink: deserialization
