# Where sensitive data comes from and gets out in Ruby, apart from what names say.
version: 1
language: ruby
models:
  - match: "*.backtrace"
    source: stack-trace

  - match: ENV.{to_h,to_hash,to_json,inspect}
    source: configuration

  - match: JWT.encode
    source: token

  - match: "{*logger,Logger,Logger.new}.{debug,info,warn,error,fatal}"
    at: all
    sink: log-entry

  # A script may print a secret because its user asked for it. What a server prints ends up in its log.
  - match: "{puts,print,p,pp}"
    when:
      all:
        holds: typed-password
    at: all
    sink: log-entry

  - match: render
    at: [json, xml, plain, text, html, body]
    sink: reply
    does: serialize

  # Sinatra and Grape.
  - match:
      - "{get,post,put,patch,delete}.$return"
      - "{halt,error!}"
    at: all
    sink: reply

  - match: cookies.{,permanent.}[]=
    at: 1
    sink: cookie

  - match: Digest.{MD5,SHA1,SHA2,SHA256,SHA384,SHA512}.{digest,hexdigest,base64digest}
    sink: fast-hash

  - match: "*.{find_by,find_by!,where}"
    at: password
    sink: password-check
