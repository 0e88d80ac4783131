# Only the names were checked, against Node.js 20.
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

  - match: Reflect.apply
    at: all
    does: apply

  - match: "*.catch"
    when:
      0:
        is: function
    does: either

  - match: "*.finally"
    does: tap

  - match: Object.create
    at: 0
    does: derive

  - match:
      - util.inherits
      - inherits
      - "{Object,Reflect}.setPrototypeOf"
    at: [0, 1]
    does: inherit

  - match: Proxy.new
    at: [0, 1]
    does: proxy

  - match: "*.{on,once,addListener,prependListener}"
    does: listen

  - match: "*.emit"
    does: emit
