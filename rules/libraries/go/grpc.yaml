# Checked against the source of grpc-go as of August 2026.
# gRPC. A service embeds a generated type, whose name starts with Unimplemented.
version: 1
language: go
models:
  # A call has a context and then the message. A stream of replies has the message first.
  # The service has helpers of the same shape, so the message is known by its usual names.
  - match: &parameter "{$Unimplemented*Server,*.Unimplemented*Server}.$parameter"
    when:
      parameter_count: &two
        equals: 2
      handler_name: &exported
        matches: ^[A-Z]
      parameter_type:
        ends_with:
          - Request
          - Req
    source: remote

  - match: *parameter
    when:
      parameter_count: *two
      handler_name: *exported
      parameter_name:
        one_of:
          - in
          - req
          - request
    source: remote

  - match:
      - grpc.{ClientStreamingServer,BidiStreamingServer}.Recv
      - grpc.metadata.{FromIncomingContext,ValueFromIncomingContext}
    source: remote

  - match: grpc.{Dial,NewClient}
    shallow: true
    sink: ssrf

  - match: grpc.DialContext
    at: 1
    shallow: true
    sink: ssrf
