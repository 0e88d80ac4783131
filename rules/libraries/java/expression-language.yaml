# Checked against Jakarta Expression Language 5.0.
# Jakarta Expression Language. ELProcessor.eval belongs to the rule validation-message-injection.
version: 1
language: java
models:
  - match: "{ExpressionFactory.**,getExpressionFactory}.{createValueExpression,createMethodExpression}"
    when:
      # With two arguments, createValueExpression wraps an object and parses nothing.
      2:
        is: given
    at: 1
    sink: code

  - match: ELProcessor.setValue
    sink: code
