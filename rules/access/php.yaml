# Laravel and Eloquent. See common.yaml for the notation.
version: 1
paths:
  request:
    - "*Request"
  # A request's properties are its input.
  input:
    - request
    - request.{query,post,get,route,only,validated,validate,safe,string,integer,boolean}
    - "{_GET,_POST,_REQUEST}"
  whole-input:
    - request.{all,input,except}
  cookies:
    - _COOKIE
  # Laravel encrypts its cookies.
  cookie-user:
    - request.cookie
    - Auth.{user,id,check,guest,guard}
  session:
    - "{_SESSION,session}"
    - request.session
  verifies-password:
    - Hash.check
    - Auth.attempt
    - password_verify
  writes-session:
    - session.put
  # The guard's login and attempt give the session a new id.
  renews-session:
    - session_regenerate_id
    - session.{regenerate,migrate}
    - Auth.{login,attempt}
  authorizes:
    - Gate.*
  limits-attempts:
    - RateLimiter.*
  runs-code:
    - "{eval,exec,system,shell_exec,passthru}"

names:
  refuses: [abort_if, abort_unless]
  converts: [compact, array_merge]
  database: [with]
  updates: [fill, force_fill]
  fillable-list: [fillable]

signs:
  always: [form-bodies, server-sessions]
  # The web middleware checks tokens.
  csrf-protection: [Illuminate]
  attempt-limit: [ThrottlesLogins, AuthenticatesUsers, Fortify]
