# Checked against SymPy 1.14.
# SymPy, whose parsers evaluate their text as Python.
version: 1
language: python
models:
  # The result is an expression, which is not evaluated as text again.
  - match: sympy.**.{sympify,S,parse_expr}
    at: [0, a, s]
    shallow: true
    sink: code
    sanitizes: code
