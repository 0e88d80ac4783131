# HTML Purifier, Laminas Escaper and voku's AntiXSS.
version: 1
language: php
models:
  - match: "*.{purify,escapeHtml,escapeHtmlAttr,escapeJs,escapeUrl,xss_clean}"
    sanitizes: xss
