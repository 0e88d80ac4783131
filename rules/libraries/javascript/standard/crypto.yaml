# Only the names were checked, against @types/node 26.6.
# Weak choices of algorithm in Node's crypto module, also where the name comes from a constant.
version: 1
language: javascript
models:
  - match: crypto.createHash
    when:
      0:
        one_of:
          - md2
          - md4
          - md5
          - sha1
          - sha-1
        ignore_case: true
    reports: javascript.weak-hash

  - match: crypto.createCipheriv
    when:
      0:
        - starts_with:
            - des
            - rc2
            - rc4
            - bf
          ignore_case: true
        - contains: -ecb
          ignore_case: true
    reports: javascript.weak-cipher
