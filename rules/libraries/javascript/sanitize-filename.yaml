# sanitize-filename.
version: 1
language: javascript
models:
  - match: sanitize-filename
    sanitizes: [path, include]
