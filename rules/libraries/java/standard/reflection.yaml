# Checked against the source of JDK 25.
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

  # With a known prefix or suffix, as in "get" + name, few methods can be reached.
  - match: "*.{getMethod,getDeclaredMethod}"
    when:
      0:
        has_known_text: false
    shallow: true
    sink: reflection

  - match: "*.{findVirtual,findStatic}"
    when:
      1:
        has_known_text: false
    at: 1
    shallow: true
    sink: reflection

  - match: "{ClassLoader,URLClassLoader,getClassLoader,getContextClassLoader,getSystemClassLoader}.loadClass"
    shallow: true
    sink: reflection
