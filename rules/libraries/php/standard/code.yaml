# Checked against the PHP manual and PHP 8.2.
# Code that is evaluated, included, called by name or unserialized at run time.
version: 1
language: php
models:
  - match: call_user_func
    at: all
    does: invoke

  - match:
      - eval
      - create_function
    at: all
    sink: code

  - match:
      - call_user_func
      - call_user_func_array
    shallow: true
    sink: reflection

  - match: include
    sink: include

  # With a list of allowed classes, or none allowed, no other object can be built.
  - match: unserialize
    unless:
      allowed_classes:
        - equals: false
        - is: list
    sink: deserialization
