# Only the names were checked, against Ariadne 1.0.
# Ariadne. A resolver gets its parent, the info object, and then the arguments that the client sent.
version: 1
language: python
models:
  - match:
      - "@.ariadne.*Type.{field,source}.$parameter"
      - ariadne.*Type.set_field.$callback*
    unless:
      parameter_index:
        one_of:
          - 0
          - 1
    source: remote
