# JAX-RS, also known as Jakarta RESTful Web Services.
version: 1
language: java
models:
  - match:
      - "@.**.{QueryParam,PathParam,FormParam,HeaderParam,CookieParam,MatrixParam,BeanParam}"
      - UriInfo.{getQueryParameters,getPathParameters}
    source: remote

  # A parameter without an annotation is the request's body, unless it is one of the framework's own objects.
  - match: "@.**.{POST,PUT}.$parameter"
    unless:
      parameter_type:
        ends_with:
          - Request
          - Response
          - Session
          - Model
          - ModelMap
          - ModelAndView
          - Principal
          - Authentication
          - Locale
          - BindingResult
          - Errors
          - Attributes
          - Pageable
          - Writer
          - OutputStream
          - Builder
      parameter_annotations:
        empty: false
    source: remote

  # A response is taken for HTML if its text has a tag.
  - match:
      - Response.{ok,entity}
      - Response.**.entity
      - "@.**.{GET,POST}.$return"
    when:
      0:
        mentions:
          matches: '<\w'
    shallow: true
    sink: xss

  - match: Response.{seeOther,temporaryRedirect}
    sink: redirect
