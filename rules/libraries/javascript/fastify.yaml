# Checked against fastify 5.12 and @fastify/static 11.0.
# Fastify. Its request has the members of Express's.
version: 1
language: javascript
models:
  - match: "{fastify,$fastify,FastifyInstance}.**.{route,get,post,put,patch,delete,all}"
    when:
      0 1:
        is: map
    does: call-handlers

  - match:
      - "{fastify,$fastify,FastifyInstance}.**.{get,post,put,patch,delete,all,addHook}.$callback0"
      - "{fastify,$fastify,FastifyInstance}.**.{handler,preHandler,onRequest}.$callback0"
    type: $req

  - match:
      - "{fastify,$fastify,FastifyInstance}.**.{get,post,put,patch,delete,all,addHook}.$callback1"
      - "{fastify,$fastify,FastifyInstance}.**.{handler,preHandler,onRequest}.$callback1"
    type: $reply

  - match: FastifyRequest.{query,body,cookies,file,files,parts}
    source: remote

  - match: FastifyRequest.{params,headers,url,originalUrl}
    source: remote
    sanitizes: nosql

  # A string is sent as plain text, unless the reply was given the type of HTML.
  - match: "{$reply,FastifyReply}.**.{type,header}"
    when:
      0 1:
        contains: text/html
    type: HtmlReply
    tags: HtmlReply

  - match: HtmlReply.**.send
    shallow: true
    sink: xss

  # The address and the status have changed places between versions.
  - match: "{$reply,FastifyReply}.**.redirect"
    at: [0, 1]
    shallow: true
    sink: redirect

  # The second argument is the root, inside which @fastify/static keeps the path.
  - match: "{$reply,FastifyReply}.**.sendFile"
    at: 1
    shallow: true
    sink: path

  - match: "{$reply,FastifyReply}.**.{sendFile,download}"
    at: root
    shallow: true
    sink: path
