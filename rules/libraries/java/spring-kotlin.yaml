# Checked against the source of the Spring Framework as of August 2026.
# Spring's Kotlin extensions: the router and coRouter blocks, and the suspending forms of WebFlux.
version: 1
language: java
models:
  # A route's function is in capitals, so with a method reference as its handler it looks like a constructor.
  - match:
      - "{GET,HEAD,POST,PUT,PATCH,DELETE,OPTIONS}.$callback0"
      - "{GET,HEAD,POST,PUT,PATCH,DELETE,OPTIONS}.new.$callback0"
    type: ServerRequest

  - match:
      - ServerRequest.{queryParamOrNull,paramOrNull,pathVariableOrNull}
      - ServerRequest.{awaitBody,awaitBodyOrNull,bodyToFlow,awaitFormData,awaitMultipartData}
    source: remote

  - match: "{router,coRouter}.$receiver"
    type: RouterFunctionDsl

  - match: RouterFunctionDsl.{seeOther,temporaryRedirect,permanentRedirect}
    sink: redirect

  # A response is taken for HTML if its text has a tag.
  - match:
      - "*.bodyValueAndAwait"
      - RouterFunctionDsl.ok.**.{body,bodyValue}
    when:
      0:
        mentions:
          matches: '<\w'
    shallow: true
    sink: xss

  - match: "*.renderAndAwait"
    at: [0, name]
    shallow: true
    sink: path

  - match: WebClient.**.{awaitBody,awaitBodyOrNull,awaitEntity}
    sanitizes: all

  - match: WebClient.**.{awaitBody,awaitBodyOrNull,awaitEntity}
    source: open
