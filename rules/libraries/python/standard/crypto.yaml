# Only the names were checked, against Python 3.11.
# Hashes and random numbers. Weak choices are also found behind an alias or a constant.
version: 1
language: python
models:
  - match:
      - hashlib.**
      - "*.{hexdigest,digest}"
    sanitizes: all

  - match: hashlib.{md5,sha1}
    unless:
      usedforsecurity:
        equals: false
    reports: python.weak-hash

  - match: hashlib.new
    when:
      0 name:
        one_of:
          - md2
          - md4
          - md5
          - sha1
          - sha-1
        ignore_case: true
    unless:
      usedforsecurity:
        equals: false
    reports: python.weak-hash

  - match:
      - random.{random,randint,randrange,randbytes,getrandbits,choice}
      - random.{choices,sample,uniform,gauss,*variate,Random}
    reports: predictable-random
