# gRPC. A service embeds a generated type, whose name starts with Unimplemented.
version: 1
language: go
models:
  # A call has a context and then the message. A stream of replies has the message first.
  - match: "{$Unimplemented*Server,*.Unimplemented*Server}.$parameter"
    when:
      parameter_count:
        equals: 2
      parameter_type:
        not:
          matches: ^$|^string$|Context$|Server$
      handler_name:
        matches: ^[A-Z]
    source: remote

  - match:
      - grpc.{ClientStreamingServer,BidiStreamingServer}.Recv
      - grpc.metadata.{FromIncomingContext,ValueFromIncomingContext}
    source: remote

  - match: grpc.{Dial,NewClient}
    shallow: true
    sink: ssrf
