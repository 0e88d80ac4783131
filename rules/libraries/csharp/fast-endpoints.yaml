# Checked against FastEndpoints 9.0.
# FastEndpoints. An endpoint gets the request as one object.
version: 1
language: csharp
models:
  - match: "{Endpoint,EndpointWithMapping}.{HandleAsync,ExecuteAsync}.$parameter"
    source: remote

  # A redirect stays on this site unless the call says otherwise.
  - match:
      - SendRedirectAsync
      - Send.RedirectAsync
    when:
      2 allowRemoteRedirects:
        equals: true
    at: [0, location]
    sink: redirect
