# The interface of package hash, which the hashes of crypto and of other packages share. A digest holds no input.
version: 1
language: go
models:
  - match:
      - "*.{Sum,Sum32,Sum64,Sum128,Sum224,Sum256,Sum384,Sum512,Sum64String}"
      - "{crc32,crc64,adler32}.Checksum*"
    sanitizes: all
