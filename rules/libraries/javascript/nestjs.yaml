# Only the names were checked, against @nestjs/common 12.7.
# NestJS, whose decorators bind the parts of a request to parameters. type-graphql and routing-controllers use the same
# names.
version: 1
language: javascript
models:
  # A pipe may turn the value into something that holds no text.
  - match: "@.{Query,Body,QueryParam,QueryParams,BodyParam,Cookies,UploadedFile,UploadedFiles,MessageBody}"
    unless: &converted
      parameter_annotations:
        matches: \.Parse(Int|Float|Bool|UUID|Enum|Date|ObjectId)Pipe\b
    source: remote

  # These are strings, or have the types of a GraphQL schema, so they cannot hold the operators of a query.
  - match: "@.{Param,Headers,HostParam,HeaderParam,Args,Arg}"
    unless: *converted
    source: remote
    sanitizes: nosql

  # A message from another service.
  - match: "@.Payload"
    source: open

  - match: "@.{Req,Request}"
    type: $req

  - match: "@.{Res,Response}"
    type: $res

  # Without a class for its type, such a parameter is a string.
  - match: "@.{Query,Param,Headers}"
    when:
      parameter_type:
        empty: true
    type: NestString

  # A returned string is sent as HTML, and anything else as JSON.
  - match: "@.{Get,Post,Put,Patch,Delete,All}.$return"
    when:
      0:
        - has_known_text: true
        - from: NestString
    unless:
      function_annotations:
        matches: \b(Header|Redirect|Render)\b
    shallow: true
    sink: xss

  - match: "@.Redirect.$return"
    at: url
    shallow: true
    sink: redirect

  - match: "@nestjs.axios.HttpService.{get,post,put,patch,delete,head,request}"
    at: [0, url, baseURL]
    shallow: true
    sink: ssrf
    sanitizes: all
