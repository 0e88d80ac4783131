# Only the names were checked, against Socialite 5.16.
# Laravel Socialite.
version: 1
language: php
models:
  # The name only picks one of the configured providers, and an unknown name throws.
  - match: Socialite.driver
    sanitizes: all
