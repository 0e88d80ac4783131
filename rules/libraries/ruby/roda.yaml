# Only the names were checked, against Roda 3.107.
# Roda. The block of its route gets the request, which is Rack's.
version: 1
language: ruby
models:
  - match: route.$callback0
    type: Rack.Request

  # A matcher passes what it has captured to its block. The matcher Integer captures a number.
  - match: "{Rack.Request,$r}.{on,is,get,post}.$callback*"
    unless:
      parameter_name:
        matches: (^|_)id$
    source: remote

  - match:
      - $r.params
      - typecast_params.{str,str!,nonempty_str,nonempty_str!,any,any!}
    source: remote

  - match: "{Rack.Request,$r}.redirect"
    shallow: true
    sink: redirect

  - match: view
    at: inline
    sink: template
