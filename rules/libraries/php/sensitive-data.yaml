# Where sensitive data comes from and gets out in PHP, apart from what names say.
version: 1
language: php
models:
  - match:
      - "*.{getTraceAsString,getTrace}"
      - debug_backtrace
    source: stack-trace

  - match:
      - "{mysqli_error,mysql_error,pg_last_error}"
      - "*.{errorInfo,lastErrorMsg}"
      - "{mysqli,mysqli_connect}.error"
    source: error-text

  - match: $_ENV
    source: configuration

  - match: getenv
    unless:
      0:
        is: given
    source: configuration

  - match: JWT.encode
    source: token

  - match:
      - "{Log,log,*logger,*Logger,LoggerInterface}.{debug,info,notice,warning,error,critical,alert,emergency,log}"
      - Log.channel.{debug,info,notice,warning,error,critical}
      - "{error_log,syslog,logger}"
    at: all
    sink: log-entry

  - match: "{echo,printf,var_dump,exit,die,abort}"
    at: all
    sink: reply

  - match: "{print_r,var_export}"
    unless:
      1:
        equals: true
    sink: reply

  - match:
      - response
      - "{response,Response,AbstractController}.json"
      - "{Response,JsonResponse}.new"
      - getBody.write
      - wp_send_json{,_success,_error}
    sink: reply
    does: serialize

  - match:
      - "{setcookie,setrawcookie}"
      - Cookie.{make,queue}
    at: 1
    sink: cookie

  - match: "{md5,sha1}"
    sink: fast-hash

  - match: hash
    at: 1
    sink: fast-hash

  - match: "*.where"
    when:
      0:
        equals: password
    at: 1+
    sink: password-check
