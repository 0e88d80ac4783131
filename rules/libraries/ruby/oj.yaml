# Checked against Oj 3.14.
# Oj, a JSON parser whose object mode builds objects of any class.
version: 1
language: ruby
models:
  - match: Oj.object_load
    sink: deserialization

  # The object mode is the default, unless the program changes Oj.default_options.
  - match: Oj.load
    unless:
      mode:
        not: object
    sink: deserialization
