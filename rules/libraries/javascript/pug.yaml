# Only the names were checked, against pug 3.0.
# Pug, once called Jade. Its templates can run code, and they escape the values that they are given.
version: 1
language: javascript
models:
  # A compiled template is known by the same path as the function that compiled it, but is called with an object.
  - match: "{pug,jade}.{compile,compileClient,render}"
    unless: &is-data
      0:
        from:
          ends_with: [.body, .query, .params]
    shallow: true
    sink: template

  - match: "{pug,jade}.{renderFile,compileFile}"
    unless: *is-data
    shallow: true
    sink: path

  - match: "{pug,jade}.{compile*,render*}"
    sanitizes: xss
