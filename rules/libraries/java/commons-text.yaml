# Checked against Commons Text 1.10.
# Apache Commons Text. Commons Lang and Unbescape have escapers of the same names.
version: 1
language: java
models:
  - match:
      - "*.{escapeHtml,escapeHtml3,escapeHtml4,escapeHtml5,escapeXml,escapeXml10,escapeXml11}"
      - "*.{escapeEcmaScript,escapeJavaScript}"
    sanitizes: xss

  - match: StringEscapeUtils.escapeXSI
    sanitizes: command

  - match:
      - StringEscapeUtils.{unescapeHtml,unescapeHtml3,unescapeHtml4,unescapeXml}
      - StringEscapeUtils.{unescapeJava,unescapeJson,unescapeEcmaScript,unescapeJavaScript}
    at: 0
    does: decode

  # The interpolator's lookups read files and the environment. Before version 1.10, they also run scripts.
  - match: StringSubstitutor.createInterpolator.replace
    sink: template
