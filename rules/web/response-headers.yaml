# Protections of the browser that the application turns off. X-XSS-Protection is not among them: browsers have removed
# that filter, and 0 is its recommended value. See also libraries/response-headers.yaml.
version: 1
defaults:
  cwe: 693
  severity: low
  precision: medium
rules:
  - id: framing-allowed
    title: &framing Protection from framing turned off
    cwe: 1021
    message: &clickjacking Another site can show the page in a hidden frame, and trick a user into clicking on it.
    fix: &same-origin Send "X-Frame-Options" as SAMEORIGIN, or list the sites that may frame it under frame-ancestors.
    must_match:
      - <<javascript>> app.use((req, res) => res.setHeader("X-Frame-Options", "ALLOWALL"));
      - <<javascript>> app.use((req, res) => res.setHeader("Content-Security-Policy", "frame-ancestors *"));
    must_not_match: <<javascript>> app.use((req, res) => res.setHeader("X-Frame-Options", "SAMEORIGIN"));

  - id: framing-header-off
    title: *framing
    cwe: 1021
    message: *clickjacking
    fix: *same-origin
    language: [python, ruby, csharp]
    pattern:
      - X_FRAME_OPTIONS = "/(?i)^allow/"
      - Talisman(..., frame_options = None|False, ...)
      - default_headers.delete("X-Frame-Options")
      - SuppressXFrameOptionsHeader = true
    must_match:
      - X_FRAME_OPTIONS = "ALLOWALL"
      - <<ruby>> config.action_dispatch.default_headers.delete("X-Frame-Options")
    must_not_match: X_FRAME_OPTIONS = "DENY"

  - id: django.no-framing-middleware
    title: Pages without protection from framing
    cwe: 1021
    message: *clickjacking
    fix: Add django.middleware.clickjacking.XFrameOptionsMiddleware.
    language: python
    pattern: MIDDLEWARE = [..., "django.contrib.sessions.middleware.SessionMiddleware", ...]
    file_lacks: '"/XFrameOptionsMiddleware|CSPMiddleware|ContentSecurityPolicy/"'
    must_match: MIDDLEWARE = ["django.contrib.sessions.middleware.SessionMiddleware"]
    must_not_match: |
      MIDDLEWARE = [
          "django.contrib.sessions.middleware.SessionMiddleware",
          "django.middleware.clickjacking.XFrameOptionsMiddleware",
      ]

  - id: content-policy-allows-any-script
    title: Content security policy that allows any script
    message: The policy admits inline scripts or scripts from any host, so it does not stop injected ones.
    fix: Allow scripts by a nonce or a hash.
    must_match:
      - <<javascript>> app.use((req, res) => res.setHeader("Content-Security-Policy", "default-src *"));
      - <<php>> <?php header("Content-Security-Policy:script-src 'self' 'unsafe-inline'");
    must_not_match:
      - <<php>> <?php header("Content-Security-Policy:default-src *; script-src 'self'");
      - <<php>> <?php header("Content-Security-Policy:default-src 'self'; style-src 'unsafe-inline'");
      - <<php>> <?php header("Content-Security-Policy:script-src 'nonce-$nonce' 'unsafe-inline'");

  - id: security-header-off
    title: Security header turned off
    message: The framework would send this header by default. Without it, browsers enforce less.
    fix: Leave it on, and configure it for what the application needs.
    language: [javascript, python, java, kotlin]
    pattern:
      - "helmet({..., contentSecurityPolicy|strictTransportSecurity|hsts|xContentTypeOptions|noSniff: false, ...})"
      - Talisman(..., content_security_policy|strict_transport_security = None|False, ...)
      - SECURE_CONTENT_TYPE_NOSNIFF = False
      - .headers|httpStrictTransportSecurity|contentTypeOptions().disable()
      - .headers|httpStrictTransportSecurity|contentTypeOptions($HOW/^(\w+ -> \w+\.disable\(\)|[\w.]+::disable)$/)
    must_match:
      - "app.use(helmet({ contentSecurityPolicy: false }));"
      - app.use((req, res) => res.setHeader("Strict-Transport-Security", "max-age=0"));
      - <<python>> SECURE_CONTENT_TYPE_NOSNIFF = False
      - <<java>> class Web { void secure(HttpSecurity http) { http.headers(headers -> headers.disable()); } }
    must_not_match:
      - "app.use(helmet({ xPoweredBy: false }));"
      - <<java>> class Web { void secure(HttpSecurity http) { http.headers(h -> h.cacheControl(c -> c.disable())); } }

  - id: version-in-header
    title: Versions of the server's software sent to every client
    cwe: 497
    message: An attacker can look up the known flaws of exactly these versions.
    fix: Remove the header.
    must_match: <<javascript>> app.use((req, res) => res.setHeader("X-Powered-By", "Express 4.17"));
    must_not_match: <<javascript>> app.use((req, res) => res.setHeader("Server", "shop"));
