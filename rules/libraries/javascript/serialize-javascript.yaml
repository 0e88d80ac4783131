# Checked against serialize-javascript 7.1 and htmlescape 1.1.
# serialize-javascript and htmlescape, which write a value so that it can stand in a script element.
version: 1
language: javascript
models:
  - match:
      - serialize-javascript
      - htmlescape
    unless:
      unsafe:
        equals: true
    sanitizes: xss
