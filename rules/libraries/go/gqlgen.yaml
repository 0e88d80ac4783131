# Checked against the tutorial of gqlgen as of August 2026.
# gqlgen. It generates resolvers that embed the type Resolver, in files whose names end in resolvers.go.
version: 1
language: go
models:
  # A resolver gets a context, perhaps its parent as obj, and then the arguments that the client sent.
  - match: $Resolver.$parameter
    when:
      file_path:
        matches: resolvers?\w*\.go$
      handler_name:
        matches: ^[A-Z]
    unless:
      parameter_index:
        equals: 0
      parameter_name:
        equals: obj
    source: remote
