# Checked against dangerously-set-html-content 1.1 and html-react-parser 6.1.
# Libraries that turn text into React's elements, and do not sanitize it.
version: 1
language: javascript
models:
  - match: dangerously-set-html-content
    at: html
    sink: xss

  - match: html-react-parser
    at: 0
    shallow: true
    sink: xss
    sanitizes: all
