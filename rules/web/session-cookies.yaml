# Settings that take a flag off the session's cookie. libraries/cookies.yaml covers cookies that are set by a call.
version: 1
defaults:
  severity: medium
  language: [python, javascript, php, ruby, csharp, go]
rules:
  - id: session-cookie-without-secure
    title: Session cookie sent over plain HTTP
    cwe: 614
    precision: medium
    message: &sent-in-clear The browser also sends this cookie over plain HTTP, where it can be read on the way.
    fix: &set-secure Set the Secure flag wherever the site is served by HTTPS.
    pattern:
      - SESSION_COOKIE_SECURE|REMEMBER_COOKIE_SECURE|JWT_COOKIE_SECURE = False
      - .config["/^(SESSION|REMEMBER|JWT)_COOKIE_SECURE$/"] = False
      - "cookie: {..., secure: false, ...}"
      - ini_set("session.cookie_secure", $OFF/(?i)^["']?(0|off|false)/)
      - session_set_cookie_params([..., "secure" => false, ...])
      - "session_store ..., secure: false"
      - CookieSecurePolicy.None
      - "sessions.Options{..., Secure: false, ...}"
    must_match:
      - app.config["SESSION_COOKIE_SECURE"] = False
      - "<<javascript>> app.use(session({ secret, cookie: { secure: false } }));"
      - <<php>> <?php ini_set('session.cookie_secure', '0');
      - '<<ruby>> Rails.application.config.session_store :cookie_store, key: "shop", secure: false'
      - <<csharp>> options.Cookie.SecurePolicy = CookieSecurePolicy.None;
    must_not_match: SESSION_COOKIE_SECURE = not DEBUG

  - id: session-cookie-without-httponly
    title: Session cookie readable by scripts
    cwe: 1004
    message: &read-by-scripts One injected script is then enough to take over a user's session.
    fix: &set-http-only Leave the HttpOnly flag on.
    pattern:
      - REMEMBER_COOKIE_HTTPONLY = False
      - .config["/^(SESSION|REMEMBER)_COOKIE_HTTPONLY$/"] = False
      - ini_set("session.cookie_httponly", $OFF/(?i)^["']?(0|off|false)/)
      - session_set_cookie_params([..., "httponly" => false, ...])
      - '"http_only" => false'
      - "session_store ..., httponly: false"
      - .Cookie.HttpOnly = false
      - "sessions.Options{..., HttpOnly: false, ...}"
    must_match:
      - app.config["SESSION_COOKIE_HTTPONLY"] = False
      - <<php>> <?php return ['http_only' => false];
      - '<<ruby>> Rails.application.config.session_store :cookie_store, key: "shop", httponly: false'
      - "<<go>> package main\nvar options = &sessions.Options{Path: \"/\", HttpOnly: false}"
    must_not_match: app.config["SESSION_COOKIE_HTTPONLY"] = True

  # Flask leaves the flag off. A file that loads settings from elsewhere may get it there, and Talisman sets it.
  - id: flask.session-cookie-default
    title: Session cookie left without the Secure flag
    cwe: 614
    severity: low
    precision: medium
    message: This file sets up logins and the session's key, but not SESSION_COOKIE_SECURE, which is off by default.
    fix: *set-secure
    language: python
    keywords: [LoginManager]
    pattern: $APP = Flask(...)
    function_has: LoginManager(...)
    file_has:
      - $APP.secret_key =
      - $APP.config["SECRET_KEY"] =
    file_lacks:
      - SESSION_COOKIE_SECURE
      - '"SESSION_COOKIE_SECURE"'
      - .from_object|from_pyfile|from_envvar|from_prefixed_env|from_file|from_mapping(
      - .config.update(
      - Talisman
    must_match:
      - |
        app = Flask(__name__)
        app.secret_key = os.environ["KEY"]
        logins = LoginManager(app)
    must_not_match:
      - |
        app = Flask(__name__)
        app.secret_key = os.environ["KEY"]
        app.config["SESSION_COOKIE_SECURE"] = True
        logins = LoginManager(app)
      - |
        app = Flask(__name__)
        app.config.from_object("settings")
        app.secret_key = os.environ["KEY"]
        logins = LoginManager(app)

  - id: server.session-cookie-without-secure
    title: Session cookie sent over plain HTTP
    cwe: 614
    precision: medium
    message: *sent-in-clear
    fix: *set-secure
    language: []
    files: &server-settings
      - "**/application.{properties,yaml,yml}"
      - "**/application-{prod,production}.{properties,yaml,yml}"
      - "**/web.xml"
      - "**/{web,Web}.config"
    setting:
      - server.servlet.session.cookie.secure = (?i)^false$
      - "**.cookie-config.secure = (?i)^false$"
      - "**.httpCookies.requireSSL = (?i)^false$"
    must_match: server.servlet.session.cookie.secure=false
    must_not_match: server.servlet.session.cookie.secure=true

  - id: server.session-cookie-without-httponly
    title: Session cookie readable by scripts
    cwe: 1004
    message: *read-by-scripts
    fix: *set-http-only
    language: []
    files: *server-settings
    setting:
      - server.servlet.session.cookie.http-only = (?i)^false$
      - "**.cookie-config.http-only = (?i)^false$"
      - "**.httpCookies.httpOnlyCookies = (?i)^false$"
    must_match: server.servlet.session.cookie.http-only=false
    must_not_match: server.servlet.session.cookie.http-only=true
