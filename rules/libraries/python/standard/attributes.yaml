# What middleware and hooks leave on a request for later handlers.
version: 1
language: python
models:
  - match: "{flask,quart}.g"
    does: request-state

  - match:
      - $request
      - "{flask,quart}.request"
      - "{http,request}.HttpRequest"
      - aiohttp.web.Request
    does: request-state

  # Starlette and FastAPI, Sanic, and Falcon.
  - match:
      - "{$request,Request}.{state,ctx}"
      - "{$req,Request}.context"
    does: request-state
