# Oj, a JSON parser whose object mode builds objects of any class.
version: 1
language: ruby
models:
  - match: Oj.object_load
    sink: deserialization

  - match: Oj.load
    when:
      mode:
        equals: object
    sink: deserialization
