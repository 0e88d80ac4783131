# Checked against the standard library of Kotlin 2.3.
# Kotlin's collections and sequences. This file must sort before collections.yaml, where take has another meaning.
version: 1
language: java
models:
  - match:
      - "{listOf,listOfNotNull,mutableListOf,arrayListOf,emptyList}"
      - "{setOf,setOfNotNull,mutableSetOf,hashSetOf,linkedSetOf,sortedSetOf,emptySet}"
      - "{arrayOf,emptyArray,sequenceOf,emptySequence}"
    at: all
    does: list

  - match: "*.{toMutableList,toMutableSet,toMutableMap,toTypedArray,copyOf}"
    unless:
      0:
        is: given
    does: copy

  - match: "*.{asSequence,asIterable,asList,toSet,toHashSet,filterNotNull,requireNoNulls,orEmpty}"
    when:
      receiver:
        is:
          - list
          - map
    does: same

  # These give some of the items, or all of them in another order.
  - match:
      - "*.{take,takeLast,takeWhile,drop,dropLast,dropWhile,slice,minus,intersect,subtract}"
      - "*.{sortedBy,sortedByDescending,sortedWith,distinctBy,filterNot,filterIndexed}"
    when:
      receiver:
        is: list
      0:
        is: given
    does: values

  - match: "*.{sorted,sortedDescending,reversed,asReversed,shuffled,distinct,filterIsInstance}"
    when:
      receiver:
        is: list
    does: values

  - match: "*.{filter,filterNot,filterKeys,filterValues,toMap,toSortedMap,minus}"
    when:
      receiver:
        is: map
    does: copy

  - match: "*.{yield,emit,send,trySend,tryEmit}"
    when:
      receiver:
        is: list
    does: append

  - match: "*.{yieldAll,emitAll}"
    does: extend

  - match: "*.plusAssign"
    when:
      0:
        is:
          - list
          - map
    does: extend

  - match: "*.plusAssign"
    does: append

  # The front end passes the index to a component function, and the name of a delegated property to getValue.
  - match:
      - "*.component{1,2,3,4,5,6}"
      - "*.{getValue,getOrNull,elementAtOrNull}"
    when:
      0:
        is: given
    does: get

  # A loop that destructures its items goes through a map's entries.
  - match: "*.$entries"
    when:
      receiver:
        is: map
    does: entries

  - match: "*.$entries"
    does: same

  - match: "*.withIndex"
    does: enumerate

  - match: "*.entries"
    when:
      receiver:
        is: map
    does: entries

  - match: "*.zip"
    when:
      receiver:
        is: list
    unless:
      1:
        is: given
    does: zip

  - match: "*.getOrPut"
    does: get-or-put

  - match: "*.{first,firstOrNull}"
    unless: &has-argument
      0:
        is: given
    does: first

  - match: "*.{last,lastOrNull}"
    unless: *has-argument
    does: last

  - match:
      - "*.{first,firstOrNull,last,lastOrNull,single,singleOrNull,random,findLast}"
      - "*.{maxBy,minBy,maxByOrNull,minByOrNull,maxOrNull,minOrNull}"
    when:
      receiver:
        is: list
    does: find

  - match: "*.find"
    when:
      receiver:
        is: list
      0:
        is: function
    does: find

  # With a function, collect is that of a Flow, and not that of a Java stream.
  - match: "*.{mapNotNull,collect,collectLatest,consumeEach}"
    when:
      receiver:
        is: list
      0:
        is: function
    does: map

  - match: "*.mapNotNull"
    does: then

  # On a text, this keeps the characters that pass the test.
  - match: "*.{filter,takeWhile}"
    when:
      0:
        is: function
    unless:
      receiver:
        is:
          - list
          - map
          - object
    does: find

  - match: "*.{ifEmpty,ifBlank}"
    does: either

  # With an index or a key before the function, getOrElse is that of a collection, and not that of a Result.
  - match: "*.getOrElse"
    when:
      0:
        is: function
    does: either

  - match: "*.{isNotEmpty,isNotBlank}"
    safe_if_false: all

  - match: "*.{isNullOrEmpty,isNullOrBlank}"
    safe_if_true: all
