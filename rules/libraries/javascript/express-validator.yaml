# Only the names were checked, against express-validator 7.3.
# express-validator. It returns the fields that were validated, which may still be any text.
version: 1
language: javascript
models:
  - match: express-validator.matchedData
    source: remote

  # Most validators refuse an object, but some, such as notEmpty, test only its text and pass the object on.
  - match: express-validator.matchedData
    sanitizes: nosql
    guess: true
