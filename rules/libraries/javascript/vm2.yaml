# Only the names were checked, against vm2 3.12.
# vm2, from whose sandbox crafted code can break out.
version: 1
language: javascript
models:
  - match: vm2.{VM,NodeVM}.run
    shallow: true
    sink: code
