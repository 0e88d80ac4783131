# Apache Commons JEXL. An engine with a sandbox lets a script use only what the sandbox allows.
version: 1
language: java
models:
  - match: JexlBuilder.**.sandbox
    type: SandboxedJexl

  - match: "{JexlEngine,JexlBuilder.**.create}.{createExpression,createScript}"
    unless:
      receiver:
        mentions: SandboxedJexl
    shallow: true
    sink: code

  - match: "{JxltEngine,createJxltEngine}.{createExpression,createTemplate}"
    shallow: true
    sink: template
