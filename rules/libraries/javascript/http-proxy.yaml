# http-proxy and http-proxy-middleware.
version: 1
language: javascript
models:
  - match:
      - http-proxy.**.{web,ws}
      - http-proxy-middleware.createProxyMiddleware
    at: [target, forward]
    sink: ssrf
