# Checked against the API reference of .NET 10.
# HttpClient, with its extension methods for JSON.
version: 1
language: csharp
models:
  - match: "*HttpClientFactory.CreateClient"
    type: HttpClient

  - match:
      - "{HttpClient,CreateClient}.{Get,GetString,GetByteArray,GetStream,GetFromJson,Delete,DeleteFromJson}Async"
      - "{HttpClient,CreateClient}.{Post,Put,Patch}{,AsJson}Async"
      - "{HttpClient,CreateClient}.BaseAddress="
      - HttpRequestMessage.RequestUri=
    at: [0, requestUri]
    shallow: true
    sink: ssrf

  - match: HttpRequestMessage.new
    at: [1, requestUri]
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match:
      - "{HttpClient,CreateClient}.{Get,Delete,Send}Async"
      - "{HttpClient,CreateClient}.{Post,Put,Patch}{,AsJson}Async"
      - HttpClient.Send
    does: clean
    type: HttpResponseMessage

  - match:
      - "{HttpClient,CreateClient}.{GetString,GetByteArray,GetStream,GetFromJson}Async"
      - HttpResponseMessage.Content.ReadAs{String,ByteArray,Stream}Async
      - HttpResponseMessage.Content.{ReadFromJsonAsync,ReadAsAsync,ReadAsStream}
    does: clean
    source: open

  - match: HttpResponseMessage.Content.Headers.ContentDisposition.{FileName,FileNameStar}
    source: open
