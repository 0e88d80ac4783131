# Checked against the PHP manual.
# Functions, methods and classes that are used by name, as in $object->$name(), $name() and new $name().
# With a known prefix or suffix, as in $name . 'Action', few can be reached.
version: 1
language: php
models:
  - match:
      - $chosen-method
      - "{ReflectionClass,ReflectionFunction}.new"
      - "{ReflectionClass,ReflectionObject}.getMethod"
      - forward_static_call
      - forward_static_call_array
    when:
      0:
        has_known_text: false
    shallow: true
    sink: reflection

  - match: ReflectionMethod.new
    when:
      1:
        has_known_text: false
    at: 1
    shallow: true
    sink: reflection

  # A single argument names both the class and the method, as in "Reports::show".
  - match: ReflectionMethod.{new,createFromMethodName}
    when:
      0:
        has_known_text: false
    unless:
      1:
        is: given
    shallow: true
    sink: reflection
