# Routes that are declared by a decorator, as in Flask, Quart, Bottle, Sanic, FastAPI, Litestar and Django Ninja. The
# application is often imported from a file where its class cannot be seen, so the decorator is known by its method.
version: 1
language: python
models:
  # These fill only the parameters that the route names. Any other comes from a further decorator.
  - match: "@.**.route.$parameter"
    unless:
      route_placeholder:
        - empty: true
        - &converted
          matches: '\b(int|float|uuid)[:(>}]'
      parameter_name: &supplied
        one_of:
          - request
          - response
          - args
          - kwargs
    source: remote
    sanitizes: nosql

  # These also fill parameters from the query and the body, except those that the framework supplies.
  - match:
      - "@.*.{get,post,put,patch,delete,head,options,api_route,websocket}.$parameter"
      - "@.{fastapi,litestar,ninja}.**.{get,post,put,patch,delete,head,options,api_route,websocket}.$parameter"
    unless:
      route_placeholder: *converted
      parameter_name: *supplied
      parameter_type:
        - one_of:
            - Request
            - HttpRequest
            - Response
            - Session
            - AsyncSession
            - WebSocket
            - BackgroundTasks
            - SecurityScopes
            - State
        # The usual names of an alias for Annotated[..., Depends(...)].
        - ends_with:
            - Dep
            - Dependency
        - starts_with: Current
      parameter_annotations:
        contains:
          - Depends
          - Security
          - Provide
      # mock.patch is no route.
      handler_name:
        starts_with: test
    source: remote
