# Where sensitive data comes from and gets out in JavaScript, apart from what names say.
version: 1
language: javascript
models:
  - match: process.env
    source: configuration

  - match: jsonwebtoken.sign
    source: token

  - match: "*.catch.$callback0"
    source: error-text

  # Node's callbacks get the error first.
  - match:
      - "*.{query,execute,exec,find,findOne,findById,save,readFile,writeFile}.$callback0"
      - "{db,$db,Database}.{get,all,run,each}.$callback0"
    when:
      parameter_name:
        one_of: [err, error]
    source: error-text

  # Express knows a handler of errors by its four parameters.
  - match:
      - "{$err,$error}"
      - "{express,$app,$router,app,router}.**.use.$callback0"
    when:
      parameter_index:
        equals: 0
      parameter_count:
        equals: 4
    source: error-text

  # A filter of NestJS that names no class of errors catches everything.
  - match: "@.Catch.catch.$parameter"
    when:
      parameter_index:
        equals: 0
      parameter_type:
        one_of: ["", Error]
    source: error-text

  - match: "*.stack"
    when:
      receiver:
        - holds: error-text
        - from: [$err, $error]
    source: stack-trace

  - match:
      - "{console,log,$log,*logger,*Logger}.{log,trace,debug,verbose,info,warn,error,fatal}"
      - "{winston,pino,bunyan,log4js}.**.{log,trace,debug,verbose,info,warn,error,fatal}"
    at: all
    sink: log-entry

  - match:
      - "{$res,$response,Response,ServerResponse,NextApiResponse}.**.{send,json,jsonp,write,end}"
      - "{$reply,FastifyReply}.**.send"
      - "{$ctx,koa.Context,ParameterizedContext,RouterContext}.body="
      - "{$h,ResponseToolkit}.response"
      - "{hono.Context,$c}.{json,text,html}"
      - NextResponse.{json,new}
      - Response.new
      - "@.{Get,Post,Put,Patch,Delete,All}.$return"
      - "@nestjs.common.{Http,InternalServerError,BadRequest,Unauthorized,Forbidden,NotFound}Exception.new"
    sink: reply
    does: serialize

  - match: axios.**.{get,post,put,patch,delete,request}
    at: params
    sink: url

  - match:
      - "{$res,$response,Response}.**.cookie"
      - "{$reply,FastifyReply}.**.setCookie"
    at: 1
    sink: cookie

  - match:
      - crypto.createHash.**.update
      - "{CryptoJS,crypto-js}.{MD5,SHA1,SHA256,SHA512}"
      - "{md5,sha1,sha256}"
    sink: fast-hash

  - match: "*.{findOne,findFirst,findUnique}"
    at:
      - 0[password]
      - where[password]
    sink: password-check

  # TypeORM can leave a column out of queries, and class-transformer out of replies.
  - match: $sent-field
    unless:
      field_annotations:
        matches: 'select:\s*false|@Exclude'
    source: stored-password
