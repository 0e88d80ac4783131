# Only the names were checked, against ms 2.1, bytes 3.1 and semver 7.8.
# ms, bytes and semver, which return a duration, a size or a version in a form of their own.
version: 1
language: javascript
models:
  - match:
      - "{ms,bytes}"
      - semver.{valid,clean,coerce}
    sanitizes: all
