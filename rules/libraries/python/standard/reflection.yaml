# Functions and methods that are called by name. With a known prefix or suffix, as in "do_" + name, few can be reached.
version: 1
language: python
models:
  - match:
      - $chosen-method
      - operator.methodcaller
    when:
      0:
        has_known_text: false
    shallow: true
    sink: reflection

  # An ordinary dictionary has only the entries that the program put there. These have everything in a module.
  - match: $chosen-entry
    when:
      0:
        has_known_text: false
      receiver:
        from:
          matches: '(^|\.)(globals|locals|vars|__dict__|__builtins__)$'
    shallow: true
    sink: reflection
