# Only the names were checked, against striptags 3.2.
# striptags. A tag that it is told to allow keeps its attributes, event handlers among them.
version: 1
language: javascript
models:
  - match: striptags
    unless:
      1:
        - first_item:
            has_known_text: true
        - contains: <
    guard: removes-tags
