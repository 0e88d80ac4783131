# aiofiles.
version: 1
language: python
models:
  - match: aiofiles.open
    at: [0, file]
    shallow: true
    sink: path
