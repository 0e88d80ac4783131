# Spring WebFlux, and the functional endpoints that Web MVC has too. Annotated controllers are in spring-web.yaml.
version: 1
language: java
models:
  - match:
      - "{RouterFunctions,route}.**.{GET,POST,PUT,PATCH,DELETE,HEAD,route,andRoute}.$callback0"
      - route.$callback0
    type: ServerRequest

  - match:
      - ServerRequest.{queryParam,queryParams,param,params,pathVariable,pathVariables,cookies}
      - ServerRequest.{body,bodyToMono,bodyToFlux,formData,multipartData,bind}
      - "{ServerHttpRequest,getRequest}.{getQueryParams,getBody}"
      - ServerHttpRequest.getCookies
      - ServerWebExchange.{getFormData,getMultipartData}
      - FilePart.{filename,content}
    source: remote

  # A header of the request cannot hold a line break.
  - match:
      - ServerRequest.headers
      - ServerHttpRequest.getHeaders
    source: remote
    sanitizes: header

  # The address of the request is on this site.
  - match:
      - ServerRequest.{path,requestPath,uri}
      - "{ServerHttpRequest,getRequest}.{getPath,getURI}"
    source: remote
    sanitizes: [ssrf, redirect, header]

  - match: FilePart.transferTo
    sink: path

  # The second argument may be a channel or a stream instead.
  - match: DataBufferUtils.write
    when:
      1:
        type:
          matches: '\b(Path|Paths\.get|Path\.of|resolve)$'
    at: 1
    sink: path

  - match: DataBufferUtils.read
    when:
      0:
        type:
          matches: '\b(Path|Paths\.get|Path\.of|resolve)$'
    sink: path

  - match: ServerResponse.{temporaryRedirect,permanentRedirect,seeOther}
    sink: redirect

  - match: ServerResponse.**.location
    sink: redirect

  - match: Rendering.redirectTo
    sink: redirect

  - match: ServerResponse.**.contentType
    when:
      0:
        mentions:
          contains: html
          ignore_case: true
    type: HtmlEntity

  - match: HtmlEntity.**.bodyValue
    shallow: true
    sink: xss
