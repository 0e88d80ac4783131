# The escaping functions of WordPress. Its queries are in standard/databases.yaml.
version: 1
language: php
models:
  - match:
      - esc_html
      - esc_attr
    sanitizes: xss
