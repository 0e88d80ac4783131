# The functions of Firebase, Google Cloud and Azure, and Cloudflare Workers.
version: 1
language: javascript
models:
  - match:
      - firebase-functions.**.onRequest.$callback0
      - functions-framework.http.$callback0
    type: $req

  - match:
      - firebase-functions.**.onRequest.$callback1
      - functions-framework.http.$callback1
    type: $res

  - match: firebase-functions.**.onCall.$callback0
    type: CallableRequest

  - match: CallableRequest.data
    source: remote

  - match: "@azure.functions.app.{http,get,post,put,patch,deleteRequest}"
    does: call-handlers

  - match: "@azure.functions.app.*.handler.$callback0"
    type: Request

  - match: "@.$entry.exports.fetch.$parameter"
    when:
      parameter_index:
        equals: 0
    type: Request
