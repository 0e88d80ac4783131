# Only the names were checked, against @types/node 26.6.
# Code that is evaluated or loaded at run time: eval, Function, timers, require and Node's vm.
version: 1
language: javascript
models:
  - match:
      - eval
      - execScript
      - "{window,self,global,globalThis}.{eval,execScript}"
      - vm.{run*,compileFunction,createScript}
      - vm.{Script,SourceTextModule}.new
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

  - match:
      - Function
      - Function.new
      - "{window,global,globalThis}.Function.new"
    at: all
    shallow: true
    sink: code

  # A timer evaluates a string, but is usually given a function.
  - match:
      - setTimeout
      - setInterval
      - window.{setTimeout,setInterval}
    when:
      0:
        has_known_text: true
    shallow: true
    sink: code

  - match:
      - require
      - module.createRequire
    unless:
      0:
        from:
          ends_with: meta.url
    shallow: true
    sink: include
