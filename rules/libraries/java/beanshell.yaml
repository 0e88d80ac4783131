# Checked against BeanShell 2.0 and Jython 2.7.
# BeanShell, and Jython, whose interpreter is used in the same way.
version: 1
language: java
models:
  - match:
      - Interpreter.eval
      - PythonInterpreter.{exec,eval,compile}
    sink: code
