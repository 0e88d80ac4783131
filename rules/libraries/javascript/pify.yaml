# Checked against pify 6.1 and the typings of Bluebird 3.
# pify and Bluebird, which give a library's functions promises, and change nothing else.
version: 1
language: javascript
models:
  - match:
      - pify
      - "{bluebird,Promise}.{promisify,promisifyAll}"
    at: 0
    does: same
