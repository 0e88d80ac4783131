# Where sensitive data comes from and gets out in Go, apart from what names say.
version: 1
language: go
models:
  - match: runtime.debug.Stack
    source: stack-trace

  - match:
      - os.Environ
      - viper.AllSettings
    source: configuration

  - match: "*.SignedString"
    source: token

  # An error has no type that would say where it is from. Only that of a failure on the server's side is taken for
  # internal, so the status is tested where it is sent.
  - match: "*.Error"
    unless:
      0:
        is: given
    source: error-text

  - match:
      - "{log,slog,logrus,klog,glog,*logger,*Logger}.{Print,Trace,Debug,Info,Warn,Error,Fatal,Panic}{,f,ln,w,Context}"
      - "{logrus,*logger,*Logger}.{WithField,WithFields}"
      - zap.{String,Any}
      - zerolog.**.{Str,Msg,Msgf}
    at: all
    sink: log-entry

  # A tool may print a secret because its user asked for it. What a server prints ends up in its log.
  - match: fmt.{Print,Printf,Println}
    when:
      all:
        holds: typed-password
    at: all
    sink: log-entry

  - match:
      - http.Error
      - gin.Context.{JSON,IndentedJSON,AbortWithStatusJSON,XML,String}
      - "{echo,echo.v*}.{Context.JSON,Context.XML,Context.String,Context.HTML,NewHTTPError}"
    unless:
      0 2:
        - matches: ^4\d\d$
        - from:
            matches: \.Status(BadRequest|Unauthorized|Forbidden|NotFound|Conflict|UnprocessableEntity)$
    at: 1+
    sink: reply
    does: serialize

  - match:
      - "{http.ResponseWriter,Context.Writer}.{Write,WriteString}"
      - "{fiber,fiber.v*}.Ctx.{JSON,Send,SendString}"
      - ReplyEncoder.Encode
    sink: reply
    does: serialize

  # These are maps under another name.
  - match: "{gin.H,echo.Map,echo.v*.Map,fiber.Map,fiber.v*.Map}.new"
    does: new-map

  - match: json.NewEncoder
    when: &to-reply
      0:
        type:
          ends_with: [ResponseWriter, Context.Writer]
    type: ReplyEncoder

  - match:
      - fmt.{Fprint,Fprintf,Fprintln}
      - io.WriteString
    when: *to-reply
    at: 1+
    sink: reply

  - match: http.Cookie.new
    at: Value
    sink: cookie

  - match: gin.Context.SetCookie
    at: 1
    sink: cookie

  # md5.New and sha1.New are reported themselves, so they are left out here.
  - match:
      - "{md5,sha1,sha256,sha512}.Sum*"
      - "{sha256,sha512}.New.Write"
    sink: fast-hash

  # encoding/json sends every exported field, unless its tag hides it.
  - match: $sent-field
    unless:
      field_annotations:
        contains: 'json:"-"'
    source: stored-password
