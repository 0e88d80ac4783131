# RestSharp, an HTTP client.
version: 1
language: csharp
models:
  - match: RestClient.new
    shallow: true
    sink: ssrf
