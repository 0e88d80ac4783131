# Checked against the source of Ktor as of August 2026.
# Ktor's HTTP client.
version: 1
language: java
models:
  - match:
      - HttpClient.{get,post,put,patch,delete,head,options,request,submitForm,submitFormWithBinaryData}
      - HttpClient.{prepareGet,preparePost,preparePut,preparePatch,prepareDelete,prepareRequest,webSocket,sse}
    when:
      file_imports:
        starts_with: io.ktor.
    at: [0, urlString, url, host]
    shallow: true
    sink: ssrf

  - match:
      - HttpClient.{get,post,put,patch,delete,head,options,request,submitForm}.$receiver
      - HttpClient.{prepareGet,preparePost,preparePut,preparePatch,prepareDelete,prepareRequest}.$receiver
    type: HttpRequestBuilder

  - match: HttpRequestBuilder.url.$receiver
    type: URLBuilder

  - match:
      - HttpRequestBuilder.url
      - HttpRequestBuilder.setHost
      - "{URLBuilder,HttpRequestBuilder.url}.{takeFrom,setHost}"
    at: [0, urlString, host]
    shallow: true
    sink: ssrf

  # A response is the other service's, whatever the request was built from.
  - match: HttpClient.{get,post,put,patch,delete,head,options,request,submitForm}
    when:
      file_imports:
        starts_with: io.ktor.
    sanitizes: all

  - match:
      - "*.bodyAsText"
      - HttpClient.{get,post,put,patch,delete,request,submitForm}.body
    source: open
