# Checked against the source of http4k as of August 2026.
# http4k. A handler is any function from a Request to a Response, and a client is such a function too.
version: 1
language: java
models:
  - match:
      - org.http4k.core.Request.{query,queries,header,headerValues,headers,uri,path}
      - org.http4k.core.Request.{bodyString,body,form,formAsMap,cookie,cookies}
    when:
      file_imports: &http4k
        starts_with: org.http4k.
    # With a value as well, these build a request.
    unless:
      1:
        is: given
    source: remote

  # This is the type's path if the file imports its whole package.
  - match: Request.{query,queries,header,headerValues,uri,path,bodyString,form,formAsMap,cookie,cookies}
    when:
      file_imports:
        equals: org.http4k.core
    unless:
      1:
        is: given
    source: remote

  # In "/path" bind GET to { request -> ... }, the lambda is a handler.
  - match: "*.bind.to.$callback0"
    type: org.http4k.core.Request

  # A lens takes its part out of the request that it is called with.
  - match:
      - "{Query,Header,Path,FormField,Cookies}.{required,optional,defaulted,of}"
      - "{Query,Header,Path,FormField}.{string,nonEmptyString,nonBlankString}.{required,optional,defaulted,of}"
      - Body.{auto,string,webForm}.toLens
    when:
      file_imports: *http4k
    type: http4k.Lens

  - match: http4k.Lens.{(),extract}
    source: remote

  - match: Request.new
    when:
      file_imports: *http4k
    at: [1, uri]
    sink: ssrf

  - match: Response.**.header
    when:
      0:
        equals: Location
        ignore_case: true
      file_imports: *http4k
    at: 1
    sink: redirect

  # A response is taken for HTML if its text has a tag.
  - match: Response.**.body
    when:
      0:
        mentions:
          matches: '<\w'
      file_imports: *http4k
    shallow: true
    sink: xss

  - match: Response.**.html
    when:
      file_imports: *http4k
    sink: xss
