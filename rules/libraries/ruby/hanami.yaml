# Only the names were checked, against hanami-controller 2.3.
# Hanami. An action's request is in rack.yaml.
version: 1
language: ruby
models:
  # In Hanami 1, an action is called with its parameters.
  - match: "{Hanami,Web}.Action.call.$parameter"
    when:
      parameter_index:
        equals: 0
    source: remote

  - match: "{$response,$res}.redirect_to"
    shallow: true
    sink: redirect

  # send_file confines a path to the public folder, and this one does not.
  - match:
      - unsafe_send_file
      - "*.unsafe_send_file"
    shallow: true
    sink: path

  - match: routes.{path,url}
    sanitizes: [redirect, xss]
