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
      - "*.{take,takeLast,drop,dropLast,slice}"
      - "*.{sortedBy,sortedByDescending,sortedWith,distinctBy,filterNot,takeWhile,dropWhile}"
    when:
      receiver:
        is: list
      0:
        is: given
    unless:
      0:
        is: function
    does: values

  - match: "*.{sortedDescending,shuffled,asReversed,filterIsInstance}"
    when:
      receiver:
        is: list
    does: values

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
    does: entries

  - match: "*.{first,firstOrNull,last,lastOrNull,single,singleOrNull,random,findLast}"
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

  - match: "*.mapNotNull"
    when:
      receiver:
        is: list
    does: map

  - match: "*.{isNotEmpty,isNotBlank}"
    safe_if_false: all

  - match: "*.{isNullOrEmpty,isNullOrBlank}"
    safe_if_true: all
