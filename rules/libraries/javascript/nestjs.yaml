# NestJS, whose decorators bind the parts of a request to parameters.
version: 1
language: javascript
models:
  - match: "@.{Query,Body,Param,Headers,UploadedFile}"
    source: remote
