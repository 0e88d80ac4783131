# Checked against the standard library of Go 1.26.
# The interface of package hash, which the hashes of crypto and of other packages share. A digest holds no input.
version: 1
language: go
models:
  - match:
      - "*.{Sum32,Sum64,Sum128,Sum224,Sum256,Sum384,Sum512,Sum64String}"
      - "{crc32,crc64,adler32}.Checksum*"
    sanitizes: all

  # The method does not hash its argument. It returns that argument with the digest appended.
  - match: "*.Sum"
    when:
      receiver:
        type: &hasher
          matches: '(^|\.)(New\w*|Hash\d*)$'
    at: 0
    does: same

  - match: "*.Sum"
    unless:
      receiver:
        type: *hasher
    sanitizes: all
