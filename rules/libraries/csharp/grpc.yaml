# Checked against Grpc.Core.Api and Grpc.Net.Client 2.85.
# gRPC. A service extends a generated class such as Notes.NotesBase.
version: 1
language: csharp
models:
  - match: "*.*Base.$parameter"
    when:
      file_imports:
        starts_with: Grpc.Core
    unless:
      parameter_type:
        one_of:
          - ServerCallContext
          - IServerStreamWriter
    source: remote

  - match: ServerCallContext.RequestHeaders
    source: remote

  - match: GrpcChannel.ForAddress
    at: [0, address]
    shallow: true
    sink: ssrf
