# Only the names were checked, against Node.js 20.
# Arrays, maps, sets and the functions of Object. length, includes and slice are in strings.yaml.
version: 1
language: javascript
models:
  - match: "*.size"
    when:
      receiver:
        is:
          - list
          - map
    does: size

  - match: Object.{freeze,seal}
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: Object.hasOwn
    at: [0, 1]
    does: contains

  - match:
      - Array.new
      - Array.from
      - "{Set,WeakSet}.new"
    does: new-list

  - match: "{Map,WeakMap}.new"
    does: new-map

  - match: Array.of
    at: all
    does: list

  - match: "*.{push,add}"
    does: append

  - match: "*.unshift"
    does: prepend

  - match: "*.set"
    does: put

  - match: "*.{get,at}"
    does: get

  - match: "*.delete"
    does: remove

  - match: "*.pop"
    does: pop

  - match: "*.shift"
    does: shift

  - match: "*.clear"
    does: clear

  - match: Object.keys
    at: 0
    does: keys

  - match: Object.values
    at: 0
    does: values

  - match: Object.entries
    at: 0
    does: entries

  - match: "*.keys"
    does: keys

  - match: "*.values"
    does: values

  - match: "*.entries"
    when:
      receiver:
        is: list
    does: enumerate

  - match: "*.entries"
    does: entries

  - match: "*.{sort,reverse,splice,fill}"
    does: disorder

  - match: Object.assign
    at: all
    does: merge

  - match: structuredClone
    at: 0
    does: copy

  # The rest of an object in a destructuring assignment.
  - match: $without
    at: all
    does: without

  # Libraries have functions of these names that take the collection first, and then the callback.
  - match: "*.map"
    unless:
      1:
        is: function
    does: map

  - match: "*.flatMap"
    unless:
      1:
        is: function
    does: flat-map

  - match: "*.filter"
    unless:
      1:
        is: function
    does: filter

  - match: "*.{reduce,reduceRight}"
    unless:
      1:
        is: function
    does: reduce

  # The keys of these are chosen by the client, unlike the indexes of an array.
  - match: "{URLSearchParams,searchParams,Headers,headers,FormData,formData}.forEach"
    does: each-with-key

  - match: "*.forEach"
    unless:
      1:
        is: function
    does: each

  - match: "*.{toSorted,toReversed}"
    when:
      receiver:
        is: list
    unless:
      0:
        is: function
    does: values

  # Database clients have a find method too, which takes a query.
  - match: "*.{find,findLast}"
    when:
      0:
        is: function
    does: find

  # A write under an input key, to an object that was itself found under one.
  - match: $keyed.[]=
    at: 0
    shallow: true
    sink: prototype
