# DOMPurify.
version: 1
language: javascript
models:
  # The result is safe markup, which may hold quotes.
  - match: "{DOMPurify,dompurify,isomorphic-dompurify}.**.sanitize"
    guard: removes-tags
