# Checked against validator 13.15.
# validator.js, and the uuid package's test.
version: 1
language: javascript
models:
  - match:
      - validator.{isInt,isFloat,isDecimal,isNumeric,isBoolean,isAlphanumeric,isAlpha,isHexadecimal,isHexColor}
      - validator.{isUUID,isMongoId,isMD5,isHash,isPort,isISO8601,isDate,isLocale}
      - validator.lib.{isInt,isNumeric,isAlphanumeric,isUUID,isMongoId}
      - class-validator.{isInt,isUUID,isMongoId,isAlphanumeric}
      - uuid.validate
    # This option names more characters to accept.
    unless:
      ignore:
        matches: '[^\w -]'
    at: 0
    safe_if_true: all

  # An address has no quotes or separators, but may be that of an internal service.
  - match: validator.{isIP,isFQDN}
    at: 0
    safe_if_true: [command, argument, sql, nosql, path, xss, code]

  - match: validator.**.escape
    sanitizes: xss

  - match: validator.**.unescape
    at: 0
    does: decode

  - match: validator.{toInt,toFloat,toBoolean,toDate}
    sanitizes: all
