# validator.js.
version: 1
language: javascript
models:
  - match: validator.{isInt,isNumeric,isAlphanumeric,isAlpha,isUUID,isMongoId}
    at: 0
    safe_if_true: all

  - match: validator.**.{escape,encode}
    sanitizes: xss
