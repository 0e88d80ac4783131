# Checked against the source of the Spring Framework as of August 2026.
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

  # A path starts with a slash, so it cannot change the host that it is put after. As a whole address, "//host" can.
  - match:
      - ServerRequest.{path,requestPath}
      - "{ServerHttpRequest,getRequest}.getPath"
    source: remote
    sanitizes: [ssrf, header]

  # These hold the host that the visitor has asked for, so a redirect to them stays on this site.
  - match:
      - ServerRequest.uri
      - "{ServerHttpRequest,getRequest}.getURI"
    source: remote
    sanitizes: [redirect, header]

  - match:
      - ServerRequest.uri.{getPath,getRawPath,getQuery,getRawQuery}
      - "{ServerHttpRequest,getRequest}.getURI.{getPath,getRawPath,getQuery,getRawQuery}"
    sanitizes: ssrf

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
