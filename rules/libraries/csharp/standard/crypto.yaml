# Checked against the API reference of .NET 10.
# Weak choices of algorithm and of random numbers, also where the name comes from a constant.
version: 1
language: csharp
models:
  - match: "{HashAlgorithm.Create,CryptoConfig.CreateFromName}"
    when:
      0:
        matches: "^(md5|sha-?1?)$"
        ignore_case: true
    reports: csharp.weak-hash

  - match: SymmetricAlgorithm.Create
    when:
      0:
        one_of:
          - DES
          - 3DES
          - TripleDES
          - RC2
        ignore_case: true
    reports: csharp.weak-cipher

  - match: Random.new
    reports: predictable-random
