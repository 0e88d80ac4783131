# Checked against the source of Symfony's HttpFoundation and of PSR-7.
# The attributes that middleware leaves on a request for later handlers, in Symfony, Laravel and PSR-7.
version: 1
language: php
models:
  - match: "{$request,Request,getRequest}.attributes.set"
    does: share

  - match: "{$request,ServerRequestInterface,Request}.withAttribute"
    does: share-in-copy

  - match:
      - "{$request,Request,getRequest}.attributes.get"
      - "{$request,ServerRequestInterface,Request}.getAttribute"
    does: read-shared
