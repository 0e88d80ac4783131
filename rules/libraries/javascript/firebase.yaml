# Only the names were checked, against firebase-functions 7.4.
# The functions of Firebase and Google Cloud, whose requests are Express's.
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
