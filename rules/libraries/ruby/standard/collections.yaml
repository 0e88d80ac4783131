# Arrays, hashes and sets. size, empty? and include? are in strings.yaml.
version: 1
language: ruby
models:
  - match: "{Array,Set}.new"
    does: new-list

  - match: Hash.new
    does: new-map

  # On anything but an array, these add to a string.
  - match: "*.{<<,concat}"
    unless:
      receiver:
        - is: list
        # A string that starts like a list literal is treated in the same way.
        - starts_with: "["
    does: store

  - match: "*.{<<,push,append,add}"
    does: append

  - match: "*.{unshift,prepend}"
    does: prepend

  - match: "*.{concat,merge!,update}"
    when:
      receiver:
        - is:
            - list
            - map
        # A string that starts like a list or map literal is treated in the same way.
        - starts_with:
            - "["
            - "{"
    does: extend

  - match: "*.store"
    does: put

  - match: "*.{fetch,at}"
    does: get

  - match: "*.{first,last,sample}"
    does: next

  - match: "*.{delete,delete_at}"
    does: remove

  - match: "*.pop"
    does: pop

  - match: "*.shift"
    does: shift

  - match: "*.clear"
    does: clear

  - match: "*.keys"
    does: keys

  - match: "*.values"
    does: values

  - match: "*.{dup,clone}"
    does: copy

  - match: "*.{map,collect,flat_map}"
    does: map

  - match: "*.{select,filter}"
    does: filter
