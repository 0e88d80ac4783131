# Checked against the source of JDK 25.
# Weak choices of algorithm and of random numbers, also where the name comes from a constant or a properties file.
version: 1
language: java
models:
  - match: MessageDigest.getInstance
    when:
      0:
        matches: "^(md[245]|sha-?1?)$"
        ignore_case: true
    reports: java.weak-hash

  # AES without a mode means ECB.
  - match: Cipher.getInstance
    when:
      0:
        - matches: '^(DES|DESede|TripleDES|RC[24]|ARCFOUR|Blowfish)\b'
          ignore_case: true
        - starts_with: AES/ECB
          ignore_case: true
        - equals: AES
          ignore_case: true
    reports: java.weak-cipher

  # The name Decrypting marks a cipher that gives back the text which its sender encrypted.
  - match: "*.init"
    when:
      0:
        mentions: DECRYPT_MODE
    tags: Decrypting

  # A MAC, or what has been encrypted, holds no input.
  - match: "*.doFinal"
    unless:
      receiver:
        mentions: Decrypting
    sanitizes: all

  # Only a sender who has the key, or who can tamper with the cipher text, chooses the plain text.
  - match: Decrypting.doFinal
    guess: true
    sanitizes: all

  - match:
      - Random.new
      - "{Math,StrictMath}.random"
      - ThreadLocalRandom.current
    reports: predictable-random
