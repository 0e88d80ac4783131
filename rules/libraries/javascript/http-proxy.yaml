# Only the names were checked, against http-proxy 1.18 and http-proxy-middleware 3.0.
# http-proxy and http-proxy-middleware.
version: 1
language: javascript
models:
  - match:
      - http-proxy.**.{web,ws}
      - http-proxy-middleware.createProxyMiddleware
    at: [target, forward]
    sink: ssrf
