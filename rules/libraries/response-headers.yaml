# Headers of a response that weaken what a browser enforces. Nearly all frameworks set a header by a call that takes its
# name and its value. PHP's header takes both in one text.
version: 1
models:
  - match: &set-header
      - "*.{setHeader,addHeader,putHeader,withHeader,send_header,set_header,add_header,AddHeader,AppendHeader}"
      - FastifyReply.**.header
      - "{headers,Headers,Header,getHeaders,HttpHeaders}.{[]=,add,set,append,Add,Set,Append,TryAdd}"
      - "{$res,$response,$reply,$ctx,Response,response,ResponseEntity}.**.{set,header,append}"
      - "{$response,get_response,$get_response,HttpResponse,JsonResponse}.[]="
      - gin.Context.Header
      - "{fiber,fiber.v*}.Ctx.Set"
    when:
      0: &allowed-origin
        equals: Access-Control-Allow-Origin
        ignore_case: true
    at: 1
    shallow: true
    sink: origin

  - match: "*.writeHead"
    at: Access-Control-Allow-Origin
    shallow: true
    sink: origin

  - match: header
    when:
      0:
        starts_with: "Access-Control-Allow-Origin:"
        ignore_case: true
    shallow: true
    sink: origin

  # A check of the program's own, which is often more than the solver can judge.
  - match: $function
    when:
      function_name:
        matches: (?i)origin_?(is_?)?(allowed|trusted|valid|permitted)|(allowed|trusted|valid|permitted)_?origin$
    guess: true
    at: all
    safe_if_true: origin

  - match: *set-header
    when:
      0: *allowed-origin
      1:
        equals: "*"
    reports: cors-any-origin

  - match: "*.writeHead"
    when:
      Access-Control-Allow-Origin:
        equals: "*"
    reports: cors-any-origin

  - match: header
    when:
      0:
        matches: '^Access-Control-Allow-Origin:\s*\*$'
        ignore_case: true
    reports: cors-any-origin

  # Browsers know only DENY and SAMEORIGIN, and ignore any other value.
  - match: *set-header
    when:
      0:
        equals: X-Frame-Options
        ignore_case: true
      1:
        starts_with: allow
        ignore_case: true
    reports: framing-allowed

  - match: header
    when:
      0:
        matches: '^X-Frame-Options:\s*allow'
        ignore_case: true
    reports: framing-allowed

  - match: *set-header
    when:
      0: &content-policy
        equals: Content-Security-Policy
        ignore_case: true
      1:
        matches: 'frame-ancestors[^;]* \*( |;|$)'
    reports: framing-allowed

  # A directive for scripts takes the place of default-src. Beside a nonce or a hash, 'unsafe-inline' is ignored.
  - match: *set-header
    when:
      0: *content-policy
      1: &any-script
        matches: |-
          (?x)
          ( script-src | ^ (?! .* script-src) .* default-src ) \b
          (?! [^;]* ('nonce- | 'sha\d | 'strict-dynamic' | \p{Unknown}) )
          [^;]* \s (\* | 'unsafe-inline') (\s | ; | $)
    reports: content-policy-allows-any-script

  - match: header
    when:
      0: *any-script
    reports: content-policy-allows-any-script

  # This makes a browser forget that it must use HTTPS.
  - match: *set-header
    when:
      0:
        equals: Strict-Transport-Security
        ignore_case: true
      1:
        matches: '^max-age=0\s*(;|$)'
    reports: security-header-off

  - match: *set-header
    when:
      0:
        one_of: [Server, X-Powered-By]
        ignore_case: true
      1:
        matches: '\d\.\d'
    reports: version-in-header

  # A cookie that identifies a user, written out in full. The end of the text must be known, or it may hold the flag.
  - match: *set-header
    when:
      0: &set-cookie
        equals: Set-Cookie
        ignore_case: true
      1: &credential
        matches: (?i)^(Set-Cookie:\s*)?(?![cx]srf)[\w-]*(sess|sid|token|auth|jwt)[\w-]*=[^;]+(;[^\p{Unknown}]*)?$
    unless:
      1: &secure
        matches: (?i);\s*secure
    reports: cookie-without-secure

  - match: *set-header
    when:
      0: *set-cookie
      1: *credential
    unless:
      1: &http-only
        matches: (?i);\s*httponly
    reports: cookie-without-httponly

  - match: header
    when:
      0: *credential
    unless:
      0: *secure
    reports: cookie-without-secure

  - match: header
    when:
      0: *credential
    unless:
      0: *http-only
    reports: cookie-without-httponly
