# Only the names were checked, against the PHP manual.
# Hashes and random numbers.
version: 1
language: php
models:
  - match:
      - md5
      - sha1
      - hash
      - crc32
      - password_hash
    sanitizes: all

  - match:
      - hash
      - hash_file
    when:
      0:
        one_of:
          - md2
          - md4
          - md5
          - sha1
        ignore_case: true
    reports: php.weak-hash

  - match:
      - rand
      - mt_rand
      - lcg_value
    reports: predictable-random
