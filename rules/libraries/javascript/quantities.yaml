# ms, bytes and semver, which return a duration, a size or a version in a form of their own.
version: 1
language: javascript
models:
  - match:
      - "{ms,bytes}"
      - semver.{valid,clean,coerce}
    sanitizes: all
