# Apache HttpClient and OkHttp.
version: 1
language: java
models:
  - match:
      - "{HttpGet,HttpPost,HttpPut,HttpDelete}.new"
      - Builder.**.url
    sink: ssrf
