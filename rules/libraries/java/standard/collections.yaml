# Checked against the source of JDK 25.
# Collections, arrays and streams. size, isEmpty and contains are in strings.yaml.
version: 1
language: java
models:
  - match: Collections.{unmodifiable*,synchronized*}
    at: 0
    does: same

  - match: Arrays.stream
    at: 0
    does: same

  # A view of a collection stands for the collection. String.join is something else.
  - match: "*.{intern,toCharArray,stream,iterator,listIterator,toArray,elements,orElseThrow,join,toList}"
    unless:
      receiver:
        type:
          contains: String
    does: same

  - match:
      - "{ArrayList,LinkedList,Vector,Stack}.new"
      - "{ArrayDeque,CopyOnWriteArrayList,LinkedBlockingQueue,ConcurrentLinkedQueue}.new"
    does: new-list

  - match: "{HashMap,LinkedHashMap,TreeMap,Hashtable,ConcurrentHashMap,HashSet,LinkedHashSet,TreeSet,JSONObject}.new"
    does: new-map

  - match:
      - Arrays.asList
      - "{List,Set,Stream}.of"
      - Collections.singleton*
      - Lists.newArrayList
    at: all
    does: list

  - match: "{Map,ImmutableMap}.of"
    does: map-of-pairs

  # Any other collector builds a string or a map, which holds all the input of the items.
  - match: "*.collect"
    when:
      0:
        from:
          matches: "to(Unmodifiable)?(List|Set|Collection)$"
    does: same

  - match: "*.{findFirst,findAny}"
    does: next

  - match: "*.entrySet"
    does: entries

  - match: "*.getKey"
    does: entry-key

  - match: "*.getValue"
    does: entry-value

  - match: "*.merge"
    when:
      receiver:
        is: map
    at: [receiver, 0, 1]
    does: put

  - match: "*.computeIfAbsent"
    does: get-or-put

  - match: "*.{add,addLast,addElement,offer,offerLast,push}"
    does: append

  - match: "*.{addFirst,offerFirst}"
    does: prepend

  - match: "*.{addAll,putAll}"
    does: extend

  - match: Collections.addAll
    at: all
    does: append

  # A servlet session is a map that outlives the request. These two models must come before those for any map.
  - match: "{HttpSession,getSession}.setAttribute"
    does: keep

  - match: "{HttpSession,getSession}.getAttribute"
    does: recall

  # A string has a method of the same name.
  - match: "*.replace"
    when:
      receiver:
        is: map
    does: put

  - match: "*.{put,putIfAbsent,set,setProperty,setAttribute,putValue}"
    does: put

  # A key may be in the project's properties files. If it is not, the next model applies.
  - match: "*.{getProperty,getString}"
    unless:
      receiver:
        type:
          contains:
            - System
            - ResultSet
    at: [receiver, 0]
    does: setting

  - match: "*.{get,getOrDefault,elementAt,getProperty,getAttribute}"
    does: get

  # An Optional is represented by its value.
  - match: "*.get"
    when:
      receiver:
        is: object
    unless:
      0:
        is: given
    does: same

  - match: "*.{next,nextElement,peek,getFirst,getLast,firstElement,lastElement}"
    does: next

  # A collection whose contents are not known.
  - match:
      - "*Map.{get,remove}"
      - "{List,Cache,Properties,ResourceBundle}.{get*,remove}"
    unless:
      receiver:
        is:
          - list
          - map
    does: find

  # Without an argument, this takes the head of a queue.
  - match: "*.remove"
    unless:
      0:
        is: given
    does: shift

  - match: "*.{remove,removeAttribute}"
    does: remove

  - match: "*.{pop,pollLast,removeLast}"
    does: pop

  - match: "*.{poll,pollFirst,removeFirst,take}"
    does: shift

  - match: "*.clear"
    does: clear

  - match: "*.{keySet,keys}"
    does: keys

  - match: "*.values"
    does: values

  - match: "*.clone"
    does: copy

  - match:
      - Collections.{sort,reverse,shuffle,swap,rotate}
      - Arrays.sort
    at: 0
    does: disorder

  - match: System.arraycopy
    at: 2
    does: fill

  - match: "*.{map,mapToObj}"
    when:
      receiver:
        is: list
    does: map

  - match: "*.filter"
    when:
      receiver:
        is: list
    does: filter

  - match: "*.flatMap"
    when:
      receiver:
        is: list
    does: flat-map

  # An Optional is represented by its value.
  - match: "*.map"
    does: then

  - match: "*.forEach"
    does: each-pair

  - match: "*.reduce"
    when:
      receiver:
        is: list
    does: reduce
