# Checked against the example server in gRPC's repository.
# gRPC. A service extends a generated class whose name ends in Servicer.
version: 1
language: python
models:
  - match: "{*.*Servicer,$*Servicer}.$parameter"
    when:
      parameter_index:
        equals: 0
      parameter_count:
        equals: 2
      handler_name:
        matches: ^[A-Z]
    source: remote

  - match: "{$context,ServicerContext}.invocation_metadata"
    source: remote
