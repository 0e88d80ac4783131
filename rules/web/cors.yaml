# Which other sites may read the application's replies. Django, FastAPI, Express, Spring and ASP.NET have further rules
# in their own files, and libraries/response-headers.yaml covers the headers that are set by hand.
version: 1
defaults:
  title: Every origin may read logged-in responses
  cwe: 942
  severity: high
  message: With credentials on, the request's origin is echoed, so any site can read the data of a user who visits it.
  fix: List the origins.
rules:
  - id: cors-origin-from-input
    title: Request's origin echoed as permitted
    severity: medium
    precision: medium
    message: Any site can then read the reply. If credentials are allowed too, it can read a user's data.
    fix: Compare the origin with a fixed list first.
    sink: origin
    input: remote
    must_match:
      - <<javascript>> app.use((req, res) => res.setHeader("Access-Control-Allow-Origin", req.headers.origin));
      - |
        <<python>>
        def allow(request, response):
            response.headers.add("Access-Control-Allow-Origin", request.headers.get("Origin"))
      - <<php>> <?php header("Access-Control-Allow-Origin:" . $_SERVER["HTTP_ORIGIN"]);
      - |
        <<go>> package main
        import "net/http"
        func allow(w http.ResponseWriter, r *http.Request) {
            w.Header().Set("Access-Control-Allow-Origin", r.Header.Get("Origin"))
        }
      - |
        <<java>> class Cors {
            void allow(HttpServletRequest request, HttpServletResponse response) {
                response.setHeader("Access-Control-Allow-Origin", request.getHeader("Origin"));
            }
        }
      - |
        <<csharp>> class Cors {
            void Allow(HttpContext context) {
                context.Response.Headers["Access-Control-Allow-Origin"] = context.Request.Headers["Origin"];
            }
        }
      - |
        <<ruby>> class PagesController < ApplicationController
          def allow
            headers["Access-Control-Allow-Origin"] = request.headers["Origin"]
          end
        end
    must_not_match:
      - |
        <<python>>
        def allow(request, response):
            origin = request.headers.get("Origin")
            if origin in ["https://app.example.com"]:
                response.headers.add("Access-Control-Allow-Origin", origin)

  # Browsers send no cookies to an origin of "*", which is right for a public API.
  - id: cors-any-origin
    title: Every origin may read responses
    severity: low
    precision: medium
    message: Any site can make a visitor's browser call this service and read the reply, also inside a private network.
    fix: List the origins, unless the service is public.
    calls:
      - match: "{flask_cors,quart_cors}.{CORS,cross_origin,cors}"
        unless:
          origins resources allow_origin 1:
            is: given
      - match: flask_cors.{CORS,cross_origin}
        when:
          origins: &any
            - equals: "*"
            - first_item: "*"
      - match: "*.add_middleware"
        when:
          allow_origins: *any
      - match:
          - cors
          - "*.enableCors"
        when:
          origin:
            one_of: ["*", "true"]
      - match:
          - cors
          - cors.{Default,AllowAll}
          - "*.{enableCors,AllowAnyOrigin}"
        unless:
          0:
            is: given
      - match: "*.{allowedOrigins,addAllowedOrigin,setAllowedOrigins}"
        when:
          0: *any
      - match: origins
        when:
          0: *any
    must_match:
      - <<python>> from flask_cors import CORS; CORS(app)
      - <<javascript>> app.use(require("cors")());
      - <<javascript>> app.use((req, res) => res.header("Access-Control-Allow-Origin", "*"));
      - <<php>> <?php header("Access-Control-Allow-Origin:*");
      - <<ruby>> allow { origins "*" }
      - <<java>> class Web { void add(CorsRegistry registry) { registry.addMapping("/**").allowedOrigins("*"); } }
      - <<csharp>> builder.Services.AddCors(cors => cors.AddDefaultPolicy(policy => policy.AllowAnyOrigin()));
    must_not_match:
      - <<python>> from flask_cors import CORS; CORS(app, origins=["https://app.example.com"])
      - '<<javascript>> app.use(require("cors")({ origin: "https://app.example.com" }));'

  - id: flask.cors-with-credentials
    language: python
    pattern: CORS|cross_origin(..., supports_credentials = True, ...)
    # Without a list of origins, all are allowed.
    unless: origins["']?\s*[=:](?!\s*\[?\s*r?["']\*["'])|resources\s*=\s*[A-Za-z_]{2}
    file_lacks: [CORS_ORIGINS, '"CORS_ORIGINS"']
    must_match:
      - CORS(app, supports_credentials=True)
      - 'CORS(app, resources={r"/*": {"origins": "*"}}, supports_credentials=True)'
    must_not_match: CORS(app, origins=["https://app.example.com"], supports_credentials=True)

  - id: javascript.cors-accepts-every-origin
    language: javascript
    pattern:
      - "origin: ($ORIGIN, $DONE) => $DONE(null, true)"
      - "origin: ($ORIGIN, $DONE) => { $DONE(null, true); }"
      - "origin: function ($ORIGIN, $DONE) { $DONE(null, true); }"
    function_has: "credentials: true"
    must_match: "app.use(cors({ origin: (origin, done) => done(null, true), credentials: true }));"
    must_not_match: "app.use(cors({ origin: (origin, done) => done(null, isOurs(origin)), credentials: true }));"

  # These libraries do not echo an origin for "*", but do for a function that accepts it.
  - id: go.cors-with-credentials
    language: go
    pattern: "AllowOriginFunc|AllowOriginsFunc: func(...) bool { return true }"
    function_has: "AllowCredentials: true"
    must_match: |
      var rules = cors.Options{AllowOriginFunc: func(origin string) bool { return true }, AllowCredentials: true}
    must_not_match: |
      var rules = cors.Options{AllowOriginFunc: func(origin string) bool { return ok(origin) }, AllowCredentials: true}

  - id: laravel.cors-with-credentials
    language: php
    pattern: '"allowed_origins" => ["*"]'
    file_has: '"supports_credentials" => true'
    must_match: <?php return ['allowed_origins' => ['*'], 'supports_credentials' => true];
    must_not_match: <?php return ['allowed_origins' => ['*'], 'supports_credentials' => false];

  - id: ktor.cors-with-credentials
    language: kotlin
    pattern: anyHost()
    function_has: allowCredentials = true
    must_match: fun Application.setUp() { install(CORS) { anyHost(); allowCredentials = true } }
    must_not_match: fun Application.setUp() { install(CORS) { allowHost("example.com"); allowCredentials = true } }

  # Rack::Cors refuses credentials for "*", but not for a pattern that matches everything.
  - id: rails.cors-with-credentials
    language: ruby
    pattern:
      - origins $ANY/^.\^?\.[*+]\$?.$/
      - origins($ANY/^.\^?\.[*+]\$?.$/)
    file_has: "credentials: true"
    must_match: 'allow { origins(/.*/); resource "*", credentials: true }'
    must_not_match: 'allow { origins("app.example.com"); resource "*", credentials: true }'

  - id: spring.cross-origin-with-credentials
    language: [java, kotlin]
    pattern: '@CrossOrigin(..., originPatterns = $ANY/^\W*"\*"\W*$/, ...)'
    containing: allowCredentials = "true"
    must_match: '<<java>> @CrossOrigin(originPatterns = "*", allowCredentials = "true") class Accounts {}'
    must_not_match: '<<java>> @CrossOrigin(origins = "https://example.com", allowCredentials = "true") class Shop {}'
