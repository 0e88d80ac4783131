# Checked against MVEL 2.4.
# MVEL.
version: 1
language: java
models:
  - match: MVEL.{eval,evalToString,evalToBoolean,executeExpression,executeAllExpression}
    sink: code

  - match: TemplateRuntime.{eval,execute}
    sink: template
