# Code that is evaluated, imported or unpickled at run time.
version: 1
language: python
models:
  - match:
      - eval
      - exec
      - compile
      - timeit.timeit
    sink: code

  - match: ast.literal_eval
    sanitizes: code

  - match:
      - __import__
      - importlib.import_module
    sink: reflection

  - match: "{pickle,_pickle,cPickle,marshal}.{load,loads,Unpickler}"
    sink: deserialization
