# What middleware leaves on a request for later handlers. This file must sort before collections.yaml, which has models
# of get and set for any receiver.
version: 1
language: javascript
models:
  - match:
      - $req
      - $request
      - express.Request
      - "{fastify.FastifyRequest,http.IncomingMessage}"
    does: request-state

  - match:
      - "{$res,$response,$reply,Response}.locals"
      - "{$event,RequestEvent}.{locals,context}"
    does: request-state

  - match: "{$req,$request,$ctx,Request}.session"
    does: request-state

  # Koa, and hapi's request.app.
  - match:
      - "{$ctx,Context}.state"
      - $request.app
    does: request-state

  - match: $ctx
    does: request-state

  # Hono.
  - match: "{$c,hono.Context}.set"
    does: share

  - match: "{$c,hono.Context}.get"
    does: read-shared
