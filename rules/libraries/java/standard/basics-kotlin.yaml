# Checked against the standard library of Kotlin 2.3.
# Kotlin's standard library: numbers, results and other wrappers. Its scope functions, such as let and apply, and its
# preconditions, such as require, are control flow, which the front end handles.
version: 1
language: java
models:
  - match:
      - UInt
      - ULong
      - UShort
      - Uuid
      - kotlin.uuid.Uuid
    does: number

  - match:
      - "*.{toInt,toLong,toShort,toByte,toFloat,toDouble,toUInt,toULong,toBigDecimal,toBigInteger}"
      - "*.{toIntOrNull,toLongOrNull,toShortOrNull,toByteOrNull,toFloatOrNull,toDoubleOrNull}"
      - "*.{toUIntOrNull,toULongOrNull,toBigDecimalOrNull,toBigIntegerOrNull}"
      - "*.{toBoolean,toBooleanStrict,toBooleanStrictOrNull,digitToInt,toHexString,lastIndex}"
      - "*.{indexOfFirst,indexOfLast,sumOf,count}"
      - Uuid.{parse,parseHex,parseOrNull}
      - enumValueOf
    sanitizes: all

  # Text that parses as a number holds nothing else.
  - match: "*.{toIntOrNull,toLongOrNull,toDoubleOrNull,toBigDecimalOrNull,toBooleanStrictOrNull}"
    safe_if_true: all

  - match: "*.{toInt,toLong,toBooleanStrict}"
    unless:
      0:
        is: given
    validates: all

  - match: kotlin.system.exitProcess
    does: exit

  # A Result stands for its value. With an argument, getOrNull looks up an index.
  - match: "*.{getOrThrow,getOrNull}"
    unless:
      0:
        is: given
    does: same

  - match: Result.success
    at: 0
    does: same

  # These make a lambda into an instance of an interface, and the lambda stands for that instance.
  - match: "{Runnable,Callable,Supplier,Consumer,BiConsumer,Function,BiFunction,Predicate}.new"
    when:
      0:
        is: function
    at: 0
    does: same

  - match:
      - measureTimeMillis
      - measureNanoTime
      - measureTime
    sanitizes: all

  - match:
      - readLine
      - readln
      - readlnOrNull
    source: local
