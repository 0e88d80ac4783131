version: 1
defaults:
  title: RSA or DSA key shorter than 2048 bits
  cwe: 326
  severity: medium
  keywords: [RSA, DSA, rsa., dsa.]
  message: A key this short is within reach of an attacker who can rent computing time.
  fix: Generate at least 2048 bits, or 3072 for keys that must last, or use Ed25519.
rules:
  - id: python.short-key
    language: python
    query: |
      ((call function: (attribute) @name arguments: (argument_list [(integer) @bits (keyword_argument value: (integer) @bits)])) @finding
        (#match? @name "(^|\\.)([rd]sa\\.generate_private_key|[RD]SA\\.generate|rsa\\.newkeys)$") (#any-of? @bits "512" "768" "1024" "1536"))
    must_match:
      - "rsa.generate_private_key(public_exponent=65537, key_size=1024)"
      - "RSA.generate(1024)"
    must_not_match:
      - "rsa.generate_private_key(public_exponent=65537, key_size=3072)"

  - id: javascript.short-key
    language: javascript
    keywords: [modulusLength]
    query: |
      ((pair key: (property_identifier) @key value: (number) @bits) @finding (#eq? @key "modulusLength") (#any-of? @bits "512" "768" "1024" "1536"))
    must_match:
      - "crypto.generateKeyPairSync('rsa', { modulusLength: 1024 });"
    must_not_match:
      - "crypto.generateKeyPairSync('rsa', { modulusLength: 4096 });"

  - id: java.short-key
    language: java
    keywords: [KeyPairGenerator]
    query: |
      ((method_invocation name: (identifier) @name arguments: (argument_list . (decimal_integer_literal) @bits)) @finding
        (#eq? @name "initialize") (#any-of? @bits "512" "768" "1024" "1536"))
    must_match:
      - 'var generator = KeyPairGenerator.getInstance("RSA"); generator.initialize(1024);'
    must_not_match:
      - 'var generator = KeyPairGenerator.getInstance("EC"); generator.initialize(256);'
      - "buffer.initialize(1024);"

  - id: csharp.short-key
    language: csharp
    keywords: [RSA.Create, DSA.Create, SACryptoServiceProvider, SACng]
    query: |
      ([(invocation_expression function: (_) @name arguments: (argument_list . (argument) @bits))
        (object_creation_expression type: (_) @name arguments: (argument_list . (argument) @bits))] @finding
        (#match? @name "(^|\\.)[RD]SA(\\.Create|CryptoServiceProvider|Cng)$") (#any-of? @bits "512" "768" "1024" "1536"))
    must_match:
      - "using var rsa = RSA.Create(1024);"
      - "var rsa = new RSACryptoServiceProvider(512);"
    must_not_match:
      - "using var rsa = RSA.Create(3072);"

  - id: go.short-key
    language: go
    keywords: [rsa.GenerateKey]
    query: |
      ((call_expression function: (selector_expression) @name arguments: (argument_list (int_literal) @bits)) @finding
        (#eq? @name "rsa.GenerateKey") (#any-of? @bits "512" "768" "1024" "1536"))
    must_match:
      - "func f() { key, err := rsa.GenerateKey(rand.Reader, 1024) }"
    must_not_match:
      - "func f() { key, err := rsa.GenerateKey(rand.Reader, 2048) }"

  - id: php.short-key
    language: php
    keywords: [private_key_bits]
    query: |
      ((array_element_initializer . (_) @key (integer) @bits) @finding (#match? @key "^.private_key_bits.$") (#any-of? @bits "512" "768" "1024" "1536"))
    must_match:
      - "<?php openssl_pkey_new(['private_key_bits' => 1024]);"
    must_not_match:
      - "<?php openssl_pkey_new(['private_key_bits' => 4096]);"

  - id: ruby.short-key
    language: ruby
    keywords: [PKey]
    query: |
      ((call receiver: (scope_resolution) @type arguments: (argument_list . (integer) @bits)) @finding
        (#match? @type "PKey::[RD]SA$") (#any-of? @bits "512" "768" "1024" "1536"))
    must_match:
      - "OpenSSL::PKey::RSA.new(1024)"
    must_not_match:
      - "OpenSSL::PKey::RSA.generate(4096)"
