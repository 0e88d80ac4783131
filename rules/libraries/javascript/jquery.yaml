# jQuery.
version: 1
language: javascript
models:
  - match: "{$,jQuery,jquery}.**.{html,append,prepend,after,before}"
    sink: xss
