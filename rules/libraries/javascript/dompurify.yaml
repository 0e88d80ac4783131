# Only the names were checked, against dompurify 3.5.
# DOMPurify.
version: 1
language: javascript
models:
  # The result is safe markup, which may hold quotes.
  - match: "{DOMPurify,dompurify,isomorphic-dompurify}.**.sanitize"
    guard: removes-tags
