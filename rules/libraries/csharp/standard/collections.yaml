# Collections and LINQ. Length, Count and Contains are in strings.yaml.
version: 1
language: csharp
models:
  - match: "{List,ArrayList,Stack,Queue,LinkedList,Collection,HashSet,SortedSet,ConcurrentBag,ConcurrentQueue}.new"
    does: new-list

  - match: "{Dictionary,Hashtable,ConcurrentDictionary,SortedDictionary,NameValueCollection}.new"
    does: new-map

  - match: "*.{Add,TryAdd,AddLast,Push,Enqueue}"
    does: append

  - match: "*.{AddFirst,Insert}"
    when:
      receiver:
        - is: list
        # A string that starts like a list literal is treated in the same way.
        - starts_with: "["
    does: prepend

  - match: "*.AddRange"
    does: extend

  - match: "*.{GetValueOrDefault,ElementAt}"
    does: get

  # With a predicate these are searches, which the next model covers.
  - match: "*.{First,FirstOrDefault,Last,LastOrDefault,Single,Peek}"
    unless:
      0:
        is: function
    does: next

  - match:
      - "*.{First,FirstOrDefault,Last,LastOrDefault,Single,SingleOrDefault,Find}"
      - "*.{MinBy,MaxBy,TryGetValue,TryRemove,GetValueOrDefault,ElementAt}"
    does: find

  - match: "*.{Remove,RemoveAt}"
    does: remove

  - match: "*.Pop"
    does: pop

  - match: "*.Dequeue"
    does: shift

  - match: "*.Clear"
    does: clear

  - match: "*.Keys"
    does: keys

  - match: "*.Values"
    does: values

  - match: "*.{ToList,ToArray,Clone}"
    does: copy

  - match: "*.{Sort,Reverse}"
    does: disorder

  - match: "*.Select"
    does: map

  - match: "*.{Where,FindAll,OrderBy*,ThenBy*,DistinctBy}"
    does: filter
