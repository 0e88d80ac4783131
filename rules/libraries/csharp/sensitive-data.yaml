# Where sensitive data comes from and gets out in C#, apart from what names say.
version: 1
language: csharp
models:
  - match: "*.StackTrace"
    source: stack-trace

  # The text of a whole exception includes its stack trace.
  - match: "{Exception,SqlException}.ToString"
    source: stack-trace

  - match:
      - Environment.GetEnvironmentVariables
      - "*.GetDebugView"
    source: configuration

  - match: JwtSecurityTokenHandler.WriteToken
    source: token

  - match:
      - "*.Log{Trace,Debug,Information,Warning,Error,Critical}"
      - "{Log,ILog,Logger,ILogger}.{Verbose,Trace,Debug,Info,Information,Warn,Warning,Error,Fatal}"
    at: all
    sink: log-entry

  # A tool may print a secret because its user asked for it. What a server prints ends up in its log.
  - match: "{Console,Debug,Trace}.{Write,WriteLine}"
    when:
      all:
        holds: typed-password
    at: all
    sink: log-entry

  - match:
      - "{,Controller.,ControllerBase.}{Ok,Json,Content,Problem,StatusCode,BadRequest,NotFound,Unauthorized,Conflict}"
      - "{Results,TypedResults}.{Ok,Json,Content,Text,Problem,BadRequest,NotFound,Conflict}"
      - "{Json,Object,OkObject,BadRequestObject}Result.new"
      - "{Response,HttpResponse,HttpResponseBase}.{Write,WriteAsync,WriteAsJsonAsync}"
    at: all
    sink: reply
    does: serialize

  - match: "@.**.Http{Get,Post,Put,Patch,Delete}.$return"
    sink: reply
    does: serialize

  - match:
      - Cookies.Append
      - HttpCookie.new
    at: 1
    sink: cookie

  # MD5.Create and SHA1.Create are reported themselves, so they are left out here.
  - match:
      - "{SHA256,SHA384,SHA512}{,Managed,CryptoServiceProvider,.Create}.ComputeHash"
      - "{MD5,SHA1,SHA256,SHA384,SHA512}.HashData"
    sink: fast-hash

  # A serializer sends every public property, unless one of these hides it.
  - match: $sent-field
    unless:
      field_annotations:
        contains: [JsonIgnore, IgnoreDataMember, DataContract, JsonConverter]
    source: stored-password
