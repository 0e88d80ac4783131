# Only the names were checked, against Ruby 3.1.
# Arrays, hashes and sets. size, empty? and include? are in strings.yaml.
version: 1
language: ruby
models:
  - match: "{Array,Set}.new"
    does: new-list

  - match: Hash.new
    does: new-map

  - match: "*.dup"
    does: mutable-text

  - match: String.new
    at: 0
    does: mutable-text

  - match: "*.{<<,concat}"
    does: append-text

  # On anything but an array, these add to a string.
  - match: "*.{<<,concat}"
    unless:
      receiver:
        is: list
    does: store

  - match: "*.{<<,push,append,add}"
    does: append

  - match: "*.{unshift,prepend}"
    does: prepend

  - match: "*.{concat,merge!,update}"
    when:
      receiver:
        is:
          - list
          - map
    does: extend

  - match: "*.store"
    does: put

  - match: "*.{fetch,at}"
    does: get

  - match: "*.dig"
    does: dig

  - match: "*.merge"
    when:
      receiver:
        is: map
    unless:
      <block>:
        is: given
    does: merged

  - match: "*.first"
    does: first

  - match: "*.last"
    does: last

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

  - match: "*.{map,collect,filter_map}"
    does: map

  - match: "*.flat_map"
    does: flat-map

  - match: "*.{select,filter,find_all}"
    does: filter

  # Without a block, find is a query.
  - match: "*.{find,detect}"
    when:
      <block>:
        is: function
    does: find

  - match: "*.{each,each_pair,reverse_each}"
    does: each

  - match: "*.{each_with_index,with_index}"
    does: map-with-index

  - match: "*.{inject,reduce}"
    does: reduce

  - match: "*.each_with_object"
    does: each-with-object

  - match: "*.zip"
    when:
      receiver:
        is: list
    unless:
      <block>:
        is: given
    does: zip

  - match: "*.{compact,uniq,sort,reverse,shuffle}"
    when:
      receiver:
        is: list
    unless:
      <block>:
        is: given
    does: values
