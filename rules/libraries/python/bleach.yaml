# Bleach, and nh3, which succeeds it.
version: 1
language: python
models:
  - match:
      - "{bleach,nh3}.**.clean"
      - nh3.clean_text
    sanitizes: xss
