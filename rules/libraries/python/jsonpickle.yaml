# Checked against jsonpickle 3.0.
# jsonpickle, which builds any object that its JSON names.
version: 1
language: python
models:
  - match: jsonpickle.{decode,loads}
    at: [0, string]
    sink: deserialization
