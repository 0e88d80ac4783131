# Only the names were checked, against psr/http-message 1.0.
# The requests and responses of PSR-7, which Slim, Laminas, Mezzio and others use.
version: 1
language: php
models:
  - match:
      - "*.{getQueryParams,getParsedBody,getCookieParams,getClientFilename,getClientMediaType}"
      - "{ServerRequestInterface,ServerRequest,$request}.{getHeader,getHeaders,getHeaderLine,getBody}"
      - "{ServerRequestInterface,ServerRequest,$request}.{getUri.getPath,getUri.getQuery,getRequestTarget}"
      - $request.{getParam,getParams,getQueryParam,getParsedBodyParam}
    source: remote

  # Attributes are what middleware has worked out.
  - match: Request.{getAttribute,getAttributes,getUploadedFiles,with*}
    sanitizes: all

  # Slim passes the placeholders of a route third.
  - match: "{$app,$group,AppFactory.create,App}.{get,post,put,patch,delete,any,map}.$callback2"
    source: remote
    sanitizes: nosql

  # The type is often set afterwards, so only text that has a tag is taken for HTML.
  - match:
      - "*.getBody.write"
    when:
      0:
        matches: <[a-zA-Z]
    shallow: true
    sink: xss

  - match: HtmlResponse.new
    shallow: true
    sink: xss

  - match: "*.{withHeader,withAddedHeader}"
    when:
      0:
        equals: location
        ignore_case: true
    at: 1
    shallow: true
    sink: redirect

  - match: "*.withRedirect"
    shallow: true
    sink: redirect

  - match: "*.moveTo"
    shallow: true
    sink: path
