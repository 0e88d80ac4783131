# Only the names were checked, against Bleach 5.0 and nh3 0.3.
# Bleach, and nh3, which succeeds it.
version: 1
language: python
models:
  # The result is safe markup, which may hold quotes.
  - match: "{bleach,nh3}.**.clean"
    guard: removes-tags

  - match: nh3.clean_text
    sanitizes: xss
