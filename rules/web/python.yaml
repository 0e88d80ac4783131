version: 1
defaults:
  language: python
rules:
  - id: fastapi.cors-with-credentials
    title: Every origin may read logged-in responses
    cwe: 942
    severity: high
    message: With credentials on, the middleware echoes any origin, so any site can read a user's data.
    fix: List the origins.
    pattern: allow_origins = ["*"]
    function_has: allow_credentials = True
    must_match: app.add_middleware(CORSMiddleware, allow_origins=["*"], allow_credentials=True)
    must_not_match: app.add_middleware(CORSMiddleware, allow_origins=["*"])

  - id: fastapi.debug
    title: Tracebacks sent to clients
    cwe: 209
    severity: medium
    message: Each error shows source and paths to whoever caused it.
    fix: Remove debug=True.
    calls:
      - match:
          - fastapi.FastAPI
          - starlette.**.Starlette
        when:
          debug:
            equals: true
    must_match:
      - |
        from fastapi import FastAPI
        app = FastAPI(debug=True)
    must_not_match:
      - |
        from fastapi import FastAPI
        app = FastAPI(title="Shop")

  - id: fastapi.trusts-any-proxy
    title: Forwarded headers trusted from anyone
    cwe: 348
    severity: medium
    precision: medium
    message: A client that reaches the port can claim any address and scheme.
    fix: Name the proxy's address.
    pattern: forwarded_allow_ips|trusted_hosts = "*"
    must_match: uvicorn.run(app, proxy_headers=True, forwarded_allow_ips="*")
    must_not_match: uvicorn.run(app, proxy_headers=True, forwarded_allow_ips="10.0.0.2")

  - id: fastapi.serves-project-folder
    title: Project folder served as static files
    cwe: 552
    severity: high
    message: Visitors can download the source and .env.
    fix: Serve a folder that holds only public files.
    pattern: StaticFiles(..., directory = "/^(\.\/?|\/)$/", ...)
    must_match: app.mount("/", StaticFiles(directory="."))
    must_not_match: app.mount("/static", StaticFiles(directory="static"))

  - id: fastapi.uncalled-dependency
    title: Guard given as a default, not as a dependency
    cwe: 862
    severity: high
    precision: medium
    message: Without Depends the function never runs, so the route is open.
    fix: Write Depends(get_current_user).
    pattern: "$USER: $TYPE = $GUARD/^(get_current_(active_)?user|require_admin|verify_token)$/"
    file_has: fastapi
    must_match:
      - |
        from fastapi import Depends
        @app.get("/me")
        def me(user: User = get_current_user):
            return user
    must_not_match:
      - |
        from fastapi import Depends
        @app.get("/me")
        def me(user: User = Depends(get_current_user)):
            return user

  - id: flask.debugger
    title: Flask debugger on a public interface
    cwe: 489
    severity: high
    message: Its console runs any Python for whoever gets past a short PIN.
    fix: Turn debug off, or listen on loopback.
    pattern: ".run(..., debug = True, ...)"
    containing: host = "/^(0\.0\.0\.0|::)$/"
    rewrite:
      from: '(?<=debug\s*=\s*)True'
      to: "False"
    must_match: app.run(host="0.0.0.0", debug=True)
    must_not_match: app.run(host="0.0.0.0")

  - id: flask.literal-session-key
    title: Session key in the source
    cwe: 321
    severity: high
    message: Whoever can read the code can forge any user's session.
    fix: Read the key from the environment.
    pattern:
      - app.secret_key = "/./"
      - '.config["SECRET_KEY"] = "..."'
      - '.add_middleware(SessionMiddleware, ..., secret_key = "...", ...)'
    must_match: app.secret_key = "dev"
    must_not_match: app.secret_key = os.environ["SECRET_KEY"]

  - id: flask.guard-above-route
    title: Login check placed above the route
    cwe: 862
    severity: critical
    message: Decorators apply from the bottom, so the route is registered without the check.
    fix: Put the route decorator first.
    pattern: "@login_required|admin_required @$APP.route|get|post|put|delete(...)"
    must_match:
      - |
        @login_required
        @app.route("/admin")
        def admin():
            return panel()
    must_not_match:
      - |
        @app.route("/admin")
        @login_required
        def admin():
            return panel()

  - id: flask.traceback-in-response
    title: Traceback sent to the client
    cwe: 209
    severity: medium
    message: It reveals source, paths and sometimes queries.
    fix: Log it, and answer with a fixed message.
    keywords: [format_exc]
    pattern: return $VALUE/traceback\.format_exc\(/
    function_has: "@$APP.route|errorhandler|get|post|exception_handler("
    must_match:
      - |
        @app.errorhandler(500)
        def failed(error):
            return traceback.format_exc(), 500
    must_not_match:
      - |
        @app.errorhandler(500)
        def failed(error):
            log.error(traceback.format_exc())
            return "Failed", 500

  - id: celery.accepts-pickle
    title: Task queue that accepts pickle
    cwe: 502
    severity: high
    message: Whoever can write to the broker can run code on every worker.
    fix: Accept JSON only.
    pattern: accept_content|CELERY_ACCEPT_CONTENT = [..., "/^(pickle|application\/x-python-serialize)$/", ...]
    must_match: app.conf.accept_content = ["json", "pickle"]
    must_not_match:
      - app.conf.accept_content = ["json"]
      - app.conf.accept_content = ["json", "signed-pickle"]
