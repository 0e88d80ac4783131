# Checked against Commons JEXL 3.1, and its source as of August 2026.
# Apache Commons JEXL. An engine with a sandbox lets a script use only what the sandbox allows.
version: 1
language: java
models:
  # By default, a sandbox allows every class that it has not been told about.
  - match: JexlSandbox.new
    unless:
      0:
        equals: false
    type: PermissiveSandbox

  - match: JexlBuilder.**.sandbox
    unless:
      0:
        mentions: PermissiveSandbox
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
