# AviatorScript, whose scripts can construct any Java class.
version: 1
language: java
models:
  - match: "{AviatorEvaluator,AviatorEvaluatorInstance}.**.{execute,exec,compile}"
    unless:
      # A compiled expression is executed with its variables.
      receiver:
        mentions: .compile
    shallow: true
    sink: code
