# SymPy, whose parsers evaluate their text as Python.
version: 1
language: python
models:
  - match: sympy.**.{sympify,parse_expr}
    at: [0, a, s]
    shallow: true
    sink: code
