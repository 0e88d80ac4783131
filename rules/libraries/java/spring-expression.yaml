# Checked against the source of the Spring Framework as of August 2026.
# The Spring Expression Language. An expression can call any method, unless it is evaluated in a
# SimpleEvaluationContext. So the sink is the evaluation, where the context is known.
version: 1
language: java
models:
  - match: "*.{parseExpression,parseRaw}"
    at: 0
    does: same
    type: ParsedExpression

  - match: ParsedExpression.{getValue,setValue,getValueType,getValueTypeDescriptor}
    unless:
      0:
        mentions: SimpleEvaluationContext
    at: receiver
    shallow: true
    sink: code
