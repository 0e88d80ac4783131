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

  # Version 2 has a package of its own. Version 3 has used SecureRandom since 3.15, and a program's source does not show
  # which release it has, so only its insecure generator is reported. A seventh argument is the caller's own generator.
  - match:
      - commons.lang.RandomStringUtils.random*
      - RandomStringUtils.insecure
    unless:
      6:
        is: given
    reports: predictable-random

  - match: "*.escapeSql"
    sanitizes: sql-quotes
