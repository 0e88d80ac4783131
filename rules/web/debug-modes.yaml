# Modes for development that are on in every environment. Django, FastAPI, Laravel, Rails, Spring and ASP.NET have such
# rules in their own files.
version: 1
defaults:
  cwe: 489
  severity: medium
  precision: medium
  fix: Turn it on from the environment, and only for development.
rules:
  - id: python.debug-mode
    title: Web framework in debug mode
    message: Errors then show source code and variables. Flask's debugger also runs code that is typed into the page.
    language: python
    pattern:
      - $APP/(?i)(app|application|socketio|bottle)$/.run(..., debug = True, ...)
      - $APP/(?i)(app|application)$/.debug = True
      - .config["DEBUG"] = True
      - .config.update|from_mapping(..., DEBUG = True, ...)
      - web.Application(..., debug|serve_traceback = True, ...)
      - DebuggedApplication(..., evalex = True, ...)
    must_match:
      - app.run(debug=True)
      - app.config["DEBUG"] = True
      - tornado.web.Application(routes, debug=True)
    must_not_match:
      - app.run(debug=os.environ.get("DEBUG") == "1")
      - asyncio.run(main(), debug=True)

  - id: error-pages-for-development
    title: Detailed errors in every environment
    cwe: 209
    message: A request that fails is answered with the error's details, such as its stack trace.
    language: [javascript, php]
    pattern:
      - .use(errorhandler|errorHandler())
      - "includeStacktraceInErrorResponses: true"
      - define("/^(WP_DEBUG_DISPLAY|YII_DEBUG)$/", true)
      - ->addErrorMiddleware(true, ...)
    # The middleware of that name on npm, and not one of the program's own.
    file_has: ['"errorhandler"', includeStacktraceInErrorResponses, define, addErrorMiddleware]
    file_lacks: '"/^(development|production)$/"'
    must_match:
      - const errorhandler = require("errorhandler"); app.use(errorhandler());
      - <<php>> <?php $app->addErrorMiddleware(true, true, true);
    must_not_match:
      - const errorhandler = require("errorhandler"); if (mode === "development") app.use(errorhandler());
      - const errorHandler = require("./errors"); app.use(errorHandler());

  - id: debug-mode-in-environment
    title: Debug mode set for a deployment
    message: Errors then show source code, variables and settings to every visitor.
    files: ["**/.env", "**/.env.{prod,production}", "**/Dockerfile"]
    keywords: [APP_DEBUG, FLASK_DEBUG, DJANGO_DEBUG]
    regex: (?i)^(ENV |export )?(APP|FLASK|DJANGO)_DEBUG[= ]["']?(1|true|on)\b
    must_match: FLASK_DEBUG=1
    must_not_match: APP_DEBUG=false

  - id: sqlalchemy.statements-logged
    title: Query values written to logs
    cwe: 532
    severity: low
    message: Each statement is logged with its parameters, including passwords and personal data.
    language: python
    pattern:
      - create_engine|create_async_engine(..., echo = True, ...)
      - .create_engine(..., echo = True, ...)
      - .config["SQLALCHEMY_ECHO"] = True
    not_containing: hide_parameters = True
    must_match: engine = create_engine(url, echo=True)
    must_not_match: engine = create_engine(url, echo=True, hide_parameters=True)
