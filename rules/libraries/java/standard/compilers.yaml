# Code that is compiled or loaded while the program runs. ScriptEngine.eval is in reflection.yaml.
version: 1
language: java
models:
  - match:
      - Compilable.compile
      - "{getEngineByExtension,getEngineByMimeType,getScriptEngine}.eval"
      - JShell.**.eval
    sink: code

  - match: URLClassLoader.{new,newInstance}
    sink: include
