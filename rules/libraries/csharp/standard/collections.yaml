# Checked against the API reference of .NET 10.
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
        is: list
    does: prepend

  - match: "*.{TryGetValue,TryRemove}"
    does: try-get

  - match: "*.GetOrAdd"
    does: get-or-put

  - match: "*.Key"
    does: entry-key

  - match: "*.Value"
    does: entry-value

  # The value of a nullable tuple.
  - match: "*.Value"
    when:
      receiver:
        is: list
    does: view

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

  - match: "*.ForEach"
    unless:
      1:
        is: given
    does: each

  - match: "*.SelectMany"
    unless:
      1:
        is: given
    does: flat-map

  - match: "*.GroupBy"
    unless:
      1:
        is: given
    does: group

  - match: "*.Aggregate"
    unless:
      2:
        is: given
    does: reduce

  # A channel is treated as a list, and so are both of its ends.
  - match: Channel.Create{Bounded,Unbounded}
    does: new-list

  - match: "*.{Reader,Writer}"
    when:
      receiver:
        is: list
    does: view

  - match: "*.{WriteAsync,TryWrite}"
    when:
      receiver:
        is: list
    does: append

  - match: "*.ReadAsync"
    when:
      receiver:
        is: list
    does: next

  - match: "*.ReadAllAsync"
    when:
      receiver:
        is: list
    does: same
