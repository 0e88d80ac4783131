# Checked against the source of grpc-java as of August 2026.
# gRPC. A service extends a generated class whose name ends in ImplBase, or in Kotlin in CoroutineImplBase.
version: 1
language: java
models:
  - match: "*ImplBase.$parameter"
    unless:
      parameter_type:
        ends_with: StreamObserver
    source: remote

  - match:
      - "{ManagedChannelBuilder,NettyChannelBuilder,OkHttpChannelBuilder}.{forTarget,forAddress}"
      - Grpc.newChannelBuilder
    sink: ssrf
