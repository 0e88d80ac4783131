version: 1
defaults:
  title: Broken cipher or mode
  cwe: 327
  severity: high
  message: DES, Triple DES, RC2, RC4 and Blowfish are broken or too small, and ECB mode shows which blocks of the plain text are equal.
rules:
  - id: python.weak-cipher
    language: python
    keywords: [DES, RC2, RC4, Blowfish, ECB]
    fix: Use AESGCM or ChaCha20Poly1305 from the cryptography package, with a fresh nonce for each message.
    query: |
      ((call function: (attribute) @name) @finding
        (#match? @name "(^|\\.)((DES3?|ARC[24]|Blowfish)\\.new|algorithms\\.(TripleDES|ARC4|RC2|Blowfish)|modes\\.ECB)$"))
      (argument_list [(attribute) @finding (keyword_argument value: (attribute) @finding)] (#match? @finding "\\.MODE_ECB$"))
    must_match:
      - "cipher = DES.new(key, DES.MODE_CBC, iv)"
      - "AES.new(key, AES.MODE_ECB)"
      - "Cipher(algorithms.AES(key), modes.ECB())"
    must_not_match:
      - "AES.new(key, AES.MODE_GCM)  # never ECB"
      - "NODES.new(name)"

  - id: javascript.weak-cipher
    language: javascript
    keywords: [createCipher, createDecipher, CryptoJS]
    fix: Use createCipheriv("aes-256-gcm", ...) with a fresh IV for each message.
    query: |
      ((call_expression function: (_) @name arguments: (arguments . (string) @algorithm)) @finding
        (#match? @name "(^|\\.)create(C|Dec)ipher(iv)?$") (#match? @algorithm "(?i)^.(des|rc[24]|bf|blowfish)|-ecb"))
      ((member_expression) @finding (#match? @finding "^CryptoJS\\.((DES|TripleDES|RC4)\\.(en|de)crypt|mode\\.ECB)$"))
    must_match:
      - "crypto.createCipheriv('des-ede3-cbc', key, iv);"
      - "createCipheriv('aes-128-ecb', key, null);"
      - "CryptoJS.RC4.encrypt(text, key);"
    must_not_match:
      - "crypto.createCipheriv('aes-256-gcm', key, iv);"

  - id: java.weak-cipher
    language: java
    keywords: [Cipher]
    fix: Use Cipher.getInstance("AES/GCM/NoPadding") with a fresh IV for each message. A bare "AES" means ECB.
    query: |
      ((method_invocation object: (_) @type name: (identifier) @name arguments: (argument_list . (string_literal) @algorithm)) @finding
        (#match? @type "(^|\\.)Cipher$") (#eq? @name "getInstance")
        (#match? @algorithm "(?i)^.((DES|DESede|TripleDES|RC[24]|ARCFOUR|Blowfish)\\b|AES(/ECB|.$))"))
    must_match:
      - 'Cipher.getInstance("DES/CBC/PKCS5Padding");'
      - 'javax.crypto.Cipher.getInstance("AES");'
      - 'Cipher.getInstance("AES/ECB/PKCS5Padding");'
    must_not_match:
      - 'Cipher.getInstance("AES/GCM/NoPadding");'
      - 'Cipher.getInstance("RSA/ECB/OAEPWithSHA-256AndMGF1Padding");'

  - id: csharp.weak-cipher
    language: csharp
    keywords: [DES.Create, RC2, DESC, ECB]
    fix: Use AesGcm with a fresh nonce for each message.
    query: |
      ((invocation_expression function: (member_access_expression) @name) @finding (#match? @name "(^|\\.)((DES|TripleDES|RC2)\\.Create|EncryptEcb)$"))
      ((object_creation_expression type: (_) @type) @finding (#match? @type "(^|\\.)(DES|TripleDES|RC2)(CryptoServiceProvider|Cng)$"))
      ((assignment_expression right: (member_access_expression) @mode) @finding (#match? @mode "(^|\\.)CipherMode\\.ECB$"))
    must_match:
      - "using var des = TripleDES.Create();"
      - "var des = new DESCryptoServiceProvider();"
      - "aes.Mode = CipherMode.ECB;"
    must_not_match:
      - "if (aes.Mode == CipherMode.ECB) throw new NotSupportedException();"
      - "using var aes = Aes.Create();"

  - id: go.weak-cipher
    language: go
    keywords: [crypto/des, crypto/rc4, crypto/blowfish]
    fix: Use aes.NewCipher with cipher.NewGCM and a fresh nonce for each message.
    query: |
      ((call_expression function: (selector_expression) @name) @finding (#match? @name "^(des|rc4|blowfish)\\.New(TripleDES)?Cipher$"))
    must_match:
      - "import \"crypto/des\"\nfunc f() { block, err := des.NewCipher(key) }"
    must_not_match:
      - "import \"crypto/aes\"\nfunc f() { block, err := aes.NewCipher(key) }"

  - id: php.weak-cipher
    language: php
    keywords: [openssl_encrypt, openssl_decrypt, mcrypt_]
    fix: Use sodium_crypto_secretbox, or openssl_encrypt with 'aes-256-gcm' and a fresh IV for each message.
    query: |
      ((function_call_expression function: (_) @name arguments: (arguments . (argument) . (argument) @algorithm)) @finding
        (#match? @name "(?i)^\\\\?openssl_(en|de)crypt$") (#match? @algorithm "(?i)^['\"]((des|rc[24]|bf)|.*-ecb)"))
      (arguments (argument (name) @finding) (#match? @finding "^MCRYPT_(3?DES|TRIPLEDES|RC[24]|ARCFOUR|BLOWFISH|MODE_ECB)$"))
    must_match:
      - "<?php openssl_encrypt($text, 'aes-128-ecb', $key);"
      - "<?php mcrypt_encrypt(MCRYPT_DES, $key, $text, MCRYPT_MODE_CBC);"
    must_not_match:
      - "<?php openssl_encrypt('description', 'aes-256-gcm', $key, 0, $iv, $tag);"

  - id: ruby.weak-cipher
    language: ruby
    keywords: [Cipher]
    fix: Use OpenSSL::Cipher.new("aes-256-gcm") with a fresh IV for each message.
    query: |
      ((call receiver: (scope_resolution) @type method: (identifier) @name) @finding
        (#match? @type "^(::)?OpenSSL::Cipher") (#eq? @name "new") (#match? @finding "(?i)(::|['\"])(des|rc[24]|bf)\\d?\\b|[-:'\"]ecb\\b"))
    must_match:
      - "OpenSSL::Cipher.new('des-ede3-cbc')"
      - "OpenSSL::Cipher::AES.new(128, :ECB)"
    must_not_match:
      - "OpenSSL::Cipher.new('aes-256-gcm')"
