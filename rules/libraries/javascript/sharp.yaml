# Only the names were checked, against sharp 0.35.
# sharp.
version: 1
language: javascript
models:
  - match: sharp.**.toFile
    at: [0, path]
    shallow: true
    sink: path
    sanitizes: all
