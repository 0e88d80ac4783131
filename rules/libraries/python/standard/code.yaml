# Checked against Python 3.11.
# Code that is evaluated or imported at run time.
version: 1
language: python
models:
  - match:
      - eval
      - exec
      - compile
      - builtins.{eval,exec,compile}
      - code.compile_command
      - code.{InteractiveInterpreter,InteractiveConsole}.{runsource,runcode,push}
    at: [0, source]
    sink: code

  - match:
      - timeit.{timeit,repeat,Timer}
      - "{cProfile,profile,pdb}.{run,runctx}"
    at: [0, stmt, setup, statement]
    shallow: true
    sink: code

  # The result is data, but a string in it is as dangerous as the text that it was read from.
  - match: ast.literal_eval
    at: [0, node_or_string]
    does: decode

  # Input that only ends the name of a module stays within the package that the name starts with.
  - match:
      - __import__
      - importlib.{import_module,__import__}
      - pkgutil.resolve_name
      - pydoc.locate
      - runpy.run_module
    unless:
      0 name path mod_name:
        known_start:
          contains: .
    at: [0, name, path, mod_name]
    shallow: true
    sink: reflection

  - match:
      - runpy.run_path
      - execfile
    at: [0, path_name]
    shallow: true
    sink: include

  - match:
      - importlib.util.spec_from_file_location
      - importlib.machinery.SourceFileLoader
      - imp.load_source
    at: [1, location, path, pathname]
    shallow: true
    sink: include
