# Checked against the source of AviatorScript as of March 2026.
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

  # The key to cache it under may come before the script.
  - match: "{AviatorEvaluator,AviatorEvaluatorInstance}.**.compile"
    when:
      2:
        is: given
    at: 1
    shallow: true
    sink: code
