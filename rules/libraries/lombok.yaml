# The getters and setters that Lombok generates, which are not in the source. A model of $generated-accessor applies
# when a class has no method of the called name, but has the field that the name points to.
#
# This file is not in java/, because other languages make up accessors in the same way, as PHP does with __call.
version: 1
models:
  - match: $generated-accessor
    when:
      function_name:
        matches: ^get[A-Z]
    does: get-member

  - match: $generated-accessor
    when:
      function_name:
        matches: ^set[A-Z]
    does: set-member
