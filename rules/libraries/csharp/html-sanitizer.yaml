# The HtmlSanitizer package.
version: 1
language: csharp
models:
  - match: HtmlSanitizer.Sanitize
    sanitizes: xss
