# Methods that are called by name, as in actions[name](). With a known prefix or suffix, few can be reached.
version: 1
language: javascript
models:
  # These objects have functions that run code or touch files.
  - match: $chosen-method
    when:
      0:
        has_known_text: false
      receiver: &powerful-object
        from:
          matches: "^(node:)?(window|global|globalThis|process|fs|fs/promises|child_process|vm)$"
    shallow: true
    sink: reflection

  # A list has only its items, and an object without a prototype inherits nothing.
  - match: $chosen-method
    when:
      0:
        has_known_text: false
    unless:
      receiver:
        - *powerful-object
        - is: list
        - from: Object.create
    shallow: true
    sink: method-name

  # An own property is one that the program put there.
  - match:
      - Object.hasOwn
      - "**.{hasOwnProperty,propertyIsEnumerable}.call"
      - "{lodash,lodash-es,underscore}.has"
    at: 1
    safe_if_true: method-name

  - match: "*.{hasOwnProperty,propertyIsEnumerable}"
    at: 0
    safe_if_true: method-name
