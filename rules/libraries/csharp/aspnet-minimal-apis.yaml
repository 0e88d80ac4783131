# Checked against the API reference of ASP.NET Core 10.
# The minimal APIs of ASP.NET Core. A service needs no attribute, so a parameter is judged by its type.
version: 1
language: csharp
models:
  - match: "*.{MapGet,MapDelete,MapPost,MapPut,MapPatch,MapMethods,Map,MapFallback}.$callback*"
    when:
      parameter_type:
        one_of:
          - string
          - String
          - StringValues
          - Uri
          - Stream
          - IFormFile
          - IFormFileCollection
          - IFormCollection
    unless:
      parameter_annotations: &supplied
        contains:
          - FromServices
          - FromKeyedServices
    source: remote

  - match: "*.{MapGet,MapDelete,MapPost,MapPut,MapPatch,MapMethods}.$callback*"
    when:
      parameter_annotations:
        matches: '\b(From(Query|Route|Body|Form|Header)|AsParameters)\b'
    source: remote

  # Only these methods have a body, which fills a parameter of any other type that is not a service.
  - match: "*.{MapPost,MapPut,MapPatch}.$callback*"
    unless:
      parameter_type:
        - empty: true
        - matches: "^I[A-Z]"
        - starts_with:
            - Http
            - Claims
        - matches: "(Context|Db|Services?|Repository|Client|Connection|Manager|Factory|Provider|Store|Handler)$"
      parameter_annotations: *supplied
    source: remote

  - match: "{Results,TypedResults}.{Content,Text}"
    when:
      1 contentType:
        mentions:
          contains: html
          ignore_case: true
    at: [0, content]
    shallow: true
    sink: xss

  - match: "{Results,TypedResults}.Redirect"
    at: [0, url]
    shallow: true
    sink: redirect

  - match: TypedResults.PhysicalFile
    at: [0, path]
    shallow: true
    sink: path

  # This also takes bytes or a stream.
  - match: Results.File
    when:
      0 path:
        - has_known_text: true
        - type:
            matches: '(^|\.)([sS]tring|Path\.\w+)$'
    at: [0, path]
    shallow: true
    sink: path
