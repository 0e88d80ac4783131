# Only the names were checked, against lodash 4.18.
# Lodash, and Underscore and es-toolkit, which have the same functions. In a page they are the global _.
version: 1
language: javascript
models:
  - match: "**.escapeRegExp"
    sanitizes: regex

  - match: "{lodash,lodash-es,es-toolkit,underscore,_}.**.escape"
    sanitizes: xss

  - match: "{lodash,lodash-es,es-toolkit,underscore,_}.**.unescape"
    at: 0
    does: decode

  # A compiled template is known by the same path as the function that compiled it, but is called with an object.
  - match: "{lodash,lodash-es,underscore,_}.template"
    unless:
      0:
        from:
          ends_with: [.body, .query, .params]
    shallow: true
    sink: template

  - match:
      - "{lodash,lodash-es,underscore,_}.{toNumber,toInteger,toSafeInteger,toFinite,parseInt,clamp,size}"
      - "{lodash,lodash-es,underscore,_}.{findIndex,indexOf,isEqual,isEmpty,isString,isArray,isObject,isNil}"
    sanitizes: all

  - match: "{lodash,lodash-es,underscore,_}.{isNumber,isInteger,isFinite,isBoolean}"
    at: 0
    safe_if_true: all

  # These leave only the letters and digits of each word.
  - match: "{lodash,lodash-es,_}.{camelCase,kebabCase,snakeCase}"
    sanitizes: all

  - match: "{lodash,lodash-es,underscore,_}.{includes,contains}"
    when:
      0:
        first_item:
          constant: true
    at: 1
    safe_if_true: all

  - match: "{lodash,lodash-es,underscore,_}.{assign,assignIn,extend}"
    at: all
    does: merge

  - match: "{lodash,lodash-es,underscore,_}.{clone,cloneDeep}"
    at: 0
    does: copy

  - match: "{lodash,lodash-es,underscore,_}.map"
    at: [0, 1]
    does: map

  - match: "{lodash,lodash-es,underscore,_}.filter"
    at: [0, 1]
    does: filter

  - match: "{lodash,lodash-es,underscore,_}.find"
    at: [0, 1]
    does: find

  # The wrapper calls the function with the arguments that it is given.
  - match: "{lodash,lodash-es,underscore,_}.{debounce,throttle,memoize,once}"
    at: 0
    does: same
