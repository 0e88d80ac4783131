# What Rack middleware leaves in a request's environment, or in its thread, for later handlers.
version: 1
language: ruby
models:
  - match:
      - env
      - $env
      - request.env
    does: request-state

  - match:
      - Thread.current
      - RequestStore.store
    does: request-state
