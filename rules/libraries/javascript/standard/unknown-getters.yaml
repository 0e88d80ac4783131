# Methods such as getCoverPath(id) on an object of which nothing is known. They usually look something up, and do not
# build it from their argument. That is a guess from a name, so it lowers a finding and does not remove it.
version: 1
language: javascript
models:
  - match: "*.{get,find,lookup}?*"
    when:
      0:
        constant: false
    unless:
      receiver:
        from:
          matches: ^[^?$]|^\$(req|request|ctx)$
    guess: true
    sanitizes: all
