# ShellJS and Execa.
version: 1
language: javascript
models:
  - match:
      - shelljs.exec
      - execa.{command,commandSync}
    shallow: true
    sink: command
