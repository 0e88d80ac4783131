# Checked against Flurl 4.0.
# Flurl, an HTTP client whose methods extend strings and URLs.
version: 1
language: csharp
models:
  # These cannot change the host, so the result stands for the URL as it was.
  - match:
      - "*.{AppendPathSegment,AppendPathSegments,SetQueryParam,SetQueryParams,AppendQueryParam,SetFragment}"
      - "*.{WithHeader,WithHeaders,WithOAuthBearerToken,WithBasicAuth,WithCookie,WithTimeout,AllowAnyHttpStatus}"
    when: &flurl
      file_imports:
        starts_with: Flurl
    does: same

  - match:
      - "*.{GetAsync,GetJsonAsync,GetStringAsync,GetBytesAsync,GetStreamAsync,DownloadFileAsync}"
      - "*.{PostJsonAsync,PostStringAsync,PostUrlEncodedAsync,PutJsonAsync,PatchJsonAsync}"
    when: *flurl
    at: receiver
    shallow: true
    sink: ssrf

  - match: FlurlClient.new
    at: [0, baseUrl]
    shallow: true
    sink: ssrf

  - match: "*.DownloadFileAsync"
    when: *flurl
    at: [0, 1, localFolderPath, localFileName]
    shallow: true
    sink: path

  # The reply is the other server's, whatever the URL was built from.
  - match: "*.{GetJsonAsync,GetStringAsync,GetBytesAsync,GetStreamAsync,ReceiveJson,ReceiveString}"
    when: *flurl
    does: clean
    source: open
