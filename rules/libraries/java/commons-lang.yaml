# Checked against Commons Lang 2.6, and the source of version 3 as of August 2026.
# Apache Commons Lang.
version: 1
language: java
models:
  - match: NumberUtils.{toInt,toLong,toShort,toFloat,toDouble,createInteger,createLong,createNumber,createBigDecimal}
    sanitizes: all

  - match:
      - StringUtils.{isNumeric,isAlpha,isAlphanumeric,isAllLowerCase,isAllUpperCase}
      - NumberUtils.{isDigits,isParsable,isCreatable,isNumber}
    at: 0
    safe_if_true: all

  - match: EnumUtils.{isValidEnum,isValidEnumIgnoreCase}
    at: 1
    safe_if_true: all

  - match:
      - EnumUtils.{getEnum,getEnumIgnoreCase}
      - BooleanUtils.toBoolean
      - StringUtils.getDigits
    sanitizes: all

  - match: SerializationUtils.deserialize
    sink: deserialization

  - match: ClassUtils.{getClass,forName}
    at: all
    shallow: true
    sink: reflection

  # Since version 3.15 these use SecureRandom, but a program's source does not show which version it has.
  - match: RandomStringUtils.random*
    reports: predictable-random

  - match: "*.escapeSql"
    sanitizes: sql-quotes
