# DOMPurify.
version: 1
language: javascript
models:
  - match: "{DOMPurify,dompurify,isomorphic-dompurify}.**.sanitize"
    sanitizes: xss
