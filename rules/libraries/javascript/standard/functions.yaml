# Functions, promises and Reflect.
version: 1
language: javascript
models:
  - match: Promise.{resolve,all}
    unless:
      1:
        starts_unknown: true
    at: 0
    does: same

  - match: "*.call"
    does: call

  - match: "*.apply"
    does: apply

  - match: "*.bind"
    does: bind

  - match: "*.then"
    does: then

  - match: Promise.new
    at: 0
    does: promise

  - match: util.promisify
    at: 0
    does: same

  - match: Reflect.get
    at: all
    does: get-member

  - match: Reflect.set
    at: all
    does: set-member
