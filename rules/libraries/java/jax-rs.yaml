# Checked against JAX-RS 2.1.
# JAX-RS, also known as Jakarta RESTful Web Services, with the short annotations of Quarkus.
version: 1
language: java
models:
  # The framework rejects a value that does not match its @Pattern.
  - match:
      - "@.**.{QueryParam,PathParam,FormParam,HeaderParam,CookieParam,MatrixParam,BeanParam,FormDataParam}"
      - "@.**.{RestQuery,RestPath,RestForm,RestHeader,RestCookie,RestMatrix,MultipartForm}"
    unless:
      parameter_annotations:
        matches: '\bPattern\b'
    source: remote

  - match:
      - "{UriInfo,getUriInfo}.{getQueryParameters,getPathParameters,getPath,getPathSegments}"
      - HttpHeaders.{getRequestHeader,getRequestHeaders,getHeaderString}
      - ContainerRequestContext.{getHeaders,getHeaderString,getCookies,getEntityStream}
      - FormDataContentDisposition.getFileName
    source: remote

  # A parameter that has no annotation other than a constraint is the request's body.
  - match: "@.**.{POST,PUT,PATCH}.$parameter"
    when:
      parameter_annotations:
        matches: "^((Valid|NotNull|NotBlank|NotEmpty|Nullable|Size|Parameter|ApiParam) ?)*$"
    unless:
      parameter_type:
        one_of:
          # The body is saved to a temporary file, whose name the client does not choose.
          - File
          # Quarkus supplies these without @Context.
          - UriInfo
          - HttpHeaders
          - SecurityContext
          - RoutingContext
          - HttpServerRequest
          - HttpServerResponse
    source: remote

  # A response is taken for HTML if its text has a tag, unless the resource says that it produces something else.
  - match:
      - Response.{ok,entity}
      - Response.**.entity
      - "@.**.{GET,POST}.$return"
    when:
      0:
        matches: '<\w'
    unless:
      enclosing_annotations:
        matches: "^(?!.*(text/html|TEXT_HTML)).*@Produces"
    shallow: true
    sink: xss

  - match: "@.**.{GET,POST}.$return"
    when:
      return_type:
        equals: String
      enclosing_annotations:
        matches: '@Produces\([^)]*(text/html|TEXT_HTML)'
    shallow: true
    sink: xss

  - match:
      - Response.{seeOther,temporaryRedirect}
      - Response.status.**.location
    sink: redirect

  - match: "{Client,ClientBuilder}.**.target"
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the request was built from.
  - match:
      - "*.readEntity"
      - "{WebTarget,target}.**.request.**.{get,post,put}"
    does: clean
    source: open
