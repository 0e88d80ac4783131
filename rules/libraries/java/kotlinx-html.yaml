# Checked against the source of kotlinx.html as of January 2025.
# kotlinx.html. It escapes all text and attributes, except inside an unsafe block.
version: 1
language: java
models:
  - match: unsafe.$receiver
    type: kotlinx.html.Unsafe

  - match: html.Unsafe.{raw,unaryPlus}
    sink: xss
