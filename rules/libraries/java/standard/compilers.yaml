# Checked against the source of JDK 25.
# Code that is compiled or loaded while the program runs. ScriptEngine.eval is in reflection.yaml.
version: 1
language: java
models:
  - match:
      - Compilable.compile
      # A script engine whose type is never written is known only by the method that returned it.
      - "{getEngineByExtension,getEngineByMimeType,getScriptEngine}.eval"
      - JShell.**.eval
    sink: code

  # The first argument lists the places that classes are loaded from, so input there chooses the code that runs.
  - match: URLClassLoader.{new,newInstance}
    sink: include
