# Arrays, maps, sets and the functions of Object. length, includes and slice are in strings.yaml.
version: 1
language: javascript
models:
  - match: "*.size"
    when:
      receiver:
        - is:
            - list
            - map
        # A string that starts like a list or map literal is treated in the same way.
        - starts_with:
            - "["
            - "{"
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

  - match: "*.{map,flatMap}"
    does: map

  - match: "*.filter"
    does: filter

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
