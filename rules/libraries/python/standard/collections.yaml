# Lists, dictionaries, sets and queues.
version: 1
language: python
models:
  - match:
      - list
      - tuple
      - set
      - frozenset
      - collections.deque
      - queue.{Queue,LifoQueue}
      - asyncio.Queue
    does: new-list

  - match:
      - dict
      - collections.{OrderedDict,defaultdict}
      - types.SimpleNamespace
    does: new-map

  - match: "*.{append,add,put,put_nowait}"
    does: append

  - match: "*.{insert,appendleft}"
    does: prepend

  - match: "*.{extend,update}"
    does: extend

  - match: "*.setdefault"
    does: get-or-put

  - match: "*.{set,setdefault}"
    does: put

  # A key may be in the project's configuration files. If it is not, the next model applies.
  - match: configparser.**.get
    at: [receiver, 0, 1]
    does: setting

  - match: "*.get"
    does: get

  - match: next
    at: 0
    does: next

  - match: "*.{pop,remove,discard}"
    does: pop

  - match: "*.{popleft,get_nowait}"
    does: shift

  - match: "*.clear"
    does: clear

  - match: "*.keys"
    does: keys

  - match: "*.values"
    does: values

  - match: "*.items"
    does: entries

  - match: enumerate
    at: 0
    does: enumerate

  - match: zip
    at: all
    does: zip

  - match: functools.reduce
    at: [1, 0, 2]
    does: reduce

  - match:
      - sorted
      - reversed
    when:
      0:
        is: list
    at: 0
    does: values

  - match: copy.{copy,deepcopy}
    at: 0
    does: clone

  - match: "*.copy"
    does: copy

  - match: "*.{sort,reverse}"
    does: disorder

  - match: map
    at: [1, 0]
    does: map

  - match: filter
    at: [1, 0]
    does: filter
