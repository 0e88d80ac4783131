# Checked against HtmlSanitizer 11.0.
# The HtmlSanitizer package.
version: 1
language: csharp
models:
  - match: "{HtmlSanitizer,IHtmlSanitizer}.{Sanitize,SanitizeDocument}"
    sanitizes: xss
