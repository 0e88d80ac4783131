# Checked against the source of Laminas Escaper.
# HTML Purifier, Laminas Escaper and voku's AntiXSS.
version: 1
language: php
models:
  - match: "*.{purify,escapeHtml,escapeHtmlAttr,escapeJs,escapeCss,escapeUrl,xss_clean}"
    sanitizes: xss
