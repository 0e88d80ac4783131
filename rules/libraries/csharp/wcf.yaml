# Checked against the source of CoreWCF as of June 2026.
# Windows Communication Foundation, and CoreWCF. An operation is usually declared on the interface of its service.
version: 1
language: csharp
models:
  - match: "@.{OperationContract,WebGet,WebInvoke}.$parameter"
    source: remote

  - match: EndpointAddress.new
    at: [0, uri]
    shallow: true
    sink: ssrf
