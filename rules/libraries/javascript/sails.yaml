# Sails. An action is an object whose fn gets the declared inputs. Helpers look the same, but requests do not call them.
version: 1
language: javascript
models:
  - match: "@.$entry.exports.fn.$parameter"
    when:
      parameter_index:
        equals: 0
      file_path:
        contains: api/controllers/
    source: remote
    sanitizes: nosql

  - match: "{$req,req}.allParams"
    source: remote

  - match: "*.sendNativeQuery"
    shallow: true
    sink: sql
    sanitizes: all
