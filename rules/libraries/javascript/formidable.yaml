# Formidable and Multiparty, which pass a form's fields and files to a callback.
version: 1
language: javascript
models:
  - match: "{formidable,multiparty}.**.parse"
    sanitizes: all

  - match: "{formidable,multiparty}.**.parse.$callback1"
    source: remote

  # The other members of a file, such as its path, are the server's.
  - match: "*.originalFilename"
    source: remote
