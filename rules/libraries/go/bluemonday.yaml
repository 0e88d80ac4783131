# Checked against bluemonday 1.0.20.
# bluemonday, an HTML sanitizer.
version: 1
language: go
models:
  - match: bluemonday.**.{Sanitize,SanitizeBytes,SanitizeReader}
    sanitizes: xss
