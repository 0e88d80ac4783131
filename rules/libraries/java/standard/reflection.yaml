# Reflection, script engines and Java serialization.
version: 1
language: java
models:
  - match:
      - Class.forName
      - "*.loadClass"
    at: 0
    does: get-class

  - match: "*.{getClass,getConstructor,getDeclaredConstructor}"
    does: get-class

  - match: "*.newInstance"
    does: instantiate

  - match: "*.{getMethod,getDeclaredMethod}"
    does: get-member

  - match: "*.invoke"
    does: call

  - match: "{ScriptEngine,getEngineByName}.eval"
    sink: code

  - match: Class.forName
    sink: reflection

  - match: "{ObjectInputStream,XMLDecoder}.new"
    sink: deserialization

  - match: "*.getClass"
    sanitizes: all
