# Servers of the Model Context Protocol. Whoever can put text before a language model can steer its calls of tools, so
# their parameters count as remote input.
version: 1
language: python
models:
  - match: "@.{mcp,server}.tool.$parameter"
    unless:
      parameter_type:
        one_of:
          - int
          - float
          - bool
          - Context
    source: remote
