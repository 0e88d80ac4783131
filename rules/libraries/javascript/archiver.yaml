# Only the names were checked, against archiver 8.0.
# Archiver, which reads the files that it packs.
version: 1
language: javascript
models:
  - match: archiver.**.{file,directory,glob}
    at: 0
    shallow: true
    sink: path
