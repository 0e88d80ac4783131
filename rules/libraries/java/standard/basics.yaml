# Checked against the source of JDK 25.
# Numbers, dates and other values that cannot hold input, and wrappers that pass a value on.
version: 1
language: java
models:
  - match:
      - int
      - long
      - short
      - float
      - double
      - boolean
      - Integer
      - Long
      - Short
      - Float
      - Double
      - Boolean
      - Number
      - "**.{BigDecimal,BigInteger,UUID,LocalDate,LocalDateTime,Instant,Date,Duration}"
    does: number

  - match:
      - "{Integer,Long,Short,Float,Double}.{parse*,valueOf,fromString,to*}"
      - "{Boolean,UUID,LocalDate,LocalDateTime,Instant}.{parse*,valueOf,fromString,to*}"
      - Math.*
      - "{BigDecimal,BigInteger}.new"
      - "*.{hashCode,compareTo,lastIndexOf,getInt,getLong,getBoolean,getDouble,intValue}"
      - "*.{longValue,isPresent,hasNext,hasMoreElements,exists,digest}"
    sanitizes: all

  - match:
      - Objects.requireNonNull
      - Optional.{of,ofNullable}
    at: 0
    does: same

  - match:
      - Objects.toString
      - Arrays.toString
    at: 0
    does: same

  - match: "*.{orElse,orElseGet}"
    does: either
