# Checked against the typings of Bun 1.4.
# Bun's own functions for files.
version: 1
language: javascript
models:
  - match: Bun.{file,write}
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all
