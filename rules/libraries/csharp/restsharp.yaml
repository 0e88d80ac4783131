# Checked against RestSharp 114.1.
# RestSharp, an HTTP client. A request's resource replaces the client's base URL if it is absolute.
version: 1
language: csharp
models:
  - match:
      - "{RestClient,RestClientOptions}.{new,BaseUrl=}"
      - RestRequest.{new,Resource=}
    at: [0, baseUrl, resource]
    shallow: true
    sink: ssrf

  - match: RestRequest.**.AddFile
    at: [1, path]
    when:
      1 path:
        - has_known_text: true
        - type: string
    shallow: true
    sink: path

  # Its URL has been judged.
  - match: RestClientOptions.new
    sanitizes: all

  # The reply is the other server's, whatever the request was built from.
  - match:
      - "{RestClient,IRestClient}.{Execute,ExecuteGet,ExecutePost,Get,Post,Put,GetJson,PostJson}{,Async}"
      - "{RestClient,IRestClient}.{DownloadData,DownloadStream}{,Async}"
    does: clean
    source: open
