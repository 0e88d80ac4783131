# express-validator. It returns the fields that were validated, which may still be any text.
version: 1
language: javascript
models:
  - match: express-validator.matchedData
    source: remote
    sanitizes: nosql
