# Code that is evaluated or loaded at run time: eval, Function, timers, require and Node's vm.
version: 1
language: javascript
models:
  - match:
      - eval
      - "{window,global,globalThis}.eval"
      - vm.{run*,compileFunction}
      - vm.Script.new
    shallow: true
    sink: code

  # Code that runs in a context is a string, so only its words show what becomes of the context's values.
  - match: vm.run*
    when:
      0:
        matches: 'eval\w*\('
        ignore_case: true
    at: 1
    sink: code

  - match: vm.run*
    when:
      0:
        mentions:
          contains: xml
          ignore_case: true
      0 1:
        mentions:
          matches: "noent(?!: *false)"
          ignore_case: true
    at: 1
    sink: xxe

  - match:
      - Function
      - Function.new
    at: all
    shallow: true
    sink: code

  # A timer evaluates a string, but is usually given a function.
  - match:
      - setTimeout
      - setInterval
    when:
      0:
        - has_known_text: true
        - is:
            - list
            - map
    unless:
      0:
        is:
          - library
          - object
    shallow: true
    sink: code

  - match: require
    shallow: true
    sink: include
