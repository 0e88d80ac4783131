# Only the names were checked, against send 1.2 and serve-static 2.2.
# send and serve-static, which stream files to a response.
version: 1
language: javascript
models:
  # With the root option, the path is kept inside that folder.
  - match: send
    unless:
      root:
        empty: false
    at: 1
    shallow: true
    sink: path

  - match: serve-static
    shallow: true
    sink: path
