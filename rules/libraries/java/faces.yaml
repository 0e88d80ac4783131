# Checked against the source of Mojarra as of August 2026.
# Jakarta Faces, formerly JSF.
version: 1
language: java
models:
  - match:
      - "*.{getRequestParameterMap,getRequestParameterValuesMap,getRequestHeaderMap,getRequestCookieMap}"
      - "*.getRequestPathInfo"
    source: remote

  - match: "{ExternalContext,getExternalContext}.redirect"
    sink: redirect

  - match: "{ExternalContext,getExternalContext}.dispatch"
    sink: path

  # ResponseWriter.writeText escapes its text.
  - match: "{ResponseWriter,getResponseWriter}.write"
    sink: xss

  - match: "*.evaluateExpressionGet"
    at: 1
    sink: code
