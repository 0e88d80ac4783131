version: 1
defaults:
  title: Broken hash function
  cwe: 328
  severity: medium
  precision: medium
  keywords: [md2, md4, md5, sha1, sha-1, sha_1]
  message: Collisions can be made for MD5 and SHA-1, so they cannot protect signatures, integrity checks or passwords.
  # A hash that only names something protects nothing.
  low_if_line: (?i)(?<!(passw|secret|token|sign).*)(cache|(?<![a-z])etag|gravatar)(?!.*(passw|secret|token|sign))
rules:
  - id: python.weak-hash
    language: python
    fix: Use hashlib.sha256, or hashlib.scrypt for passwords. If the hash protects nothing, pass usedforsecurity=False.
    query: |
      ((call function: (_) @name) @finding
        (#match? @name "^((hashlib\\.)?(md5|sha1)|hashes\\.(MD5|SHA1)|(\\w+\\.)*(MD2|MD4|MD5|SHA1?)\\.new)$")
        (#not-match? @finding "usedforsecurity\\s*=\\s*False"))
      ((call function: (attribute) @name arguments: (argument_list . (string) @algorithm)) @finding
        (#eq? @name "hashlib.new") (#match? @algorithm "(?i)^.(md[245]|sha-?1).$")
        (#not-match? @finding "usedforsecurity\\s*=\\s*False"))
    must_match:
      - "hashlib.md5(password.encode()).hexdigest()"
      - "hashlib.new('SHA1', data)"
      - "digest = hashes.Hash(hashes.SHA1())"
    must_not_match:
      - "hashlib.md5(key, usedforsecurity=False)"
      - "hashlib.sha256(data)  # not hashlib.md5(data)"
      - "record.md5()"

  - id: javascript.weak-hash
    language: javascript
    fix: Use createHash("sha256"), or crypto.scrypt for passwords.
    query: |
      ((call_expression function: (_) @name arguments: (arguments . (string) @algorithm)) @finding
        (#match? @name "(^|\\.)(createHash|subtle\\.digest)$") (#match? @algorithm "(?i)^.(md[245]|sha-?1).$"))
      ((call_expression function: (member_expression) @name) @finding (#match? @name "^CryptoJS\\.(MD5|SHA1)$"))
    must_match:
      - "crypto.createHash('md5').update(password).digest('hex');"
      - "await crypto.subtle.digest('SHA-1', data);"
      - "CryptoJS.MD5(text);"
    must_not_match:
      - "crypto.createHash('sha256'); // was createHash('md5')"
      - "const label = 'md5';"

  - id: java.weak-hash
    language: java
    keywords: [MessageDigest, DigestUtils, Hashing]
    fix: Use MessageDigest.getInstance("SHA-256"), or a password hash such as Argon2 or PBKDF2 for passwords.
    query: |
      ((method_invocation object: (_) @type name: (identifier) @name arguments: (argument_list . (string_literal) @algorithm)) @finding
        (#match? @type "(^|\\.)MessageDigest$") (#eq? @name "getInstance") (#match? @algorithm "(?i)^.(md[245]|sha-?1?).$"))
      ((method_invocation object: (_) @type name: (identifier) @name) @finding
        (#match? @type "(^|\\.)(DigestUtils|Hashing)$") (#match? @name "^(md[25]|sha1|shaHex|getMd5|getSha1)"))
    must_match:
      - 'var digest = MessageDigest.getInstance("MD5");'
      - 'java.security.MessageDigest.getInstance("SHA1", "SUN");'
      - "DigestUtils.md5Hex(password);"
    must_not_match:
      - 'MessageDigest.getInstance("SHA-256");'
      - "DigestUtils.sha256Hex(data);"

  - id: csharp.weak-hash
    language: csharp
    fix: Use SHA256.HashData, or Rfc2898DeriveBytes.Pbkdf2 for passwords.
    query: |
      ((invocation_expression function: (member_access_expression) @name) @finding
        (#match? @name "(^|\\.)(MD5|SHA1)\\.(Create|HashData|HashDataAsync|TryHashData)$"))
      ((object_creation_expression type: (_) @type) @finding (#match? @type "(^|\\.)(MD5|SHA1)(CryptoServiceProvider|Managed|Cng)$"))
    must_match:
      - "using var md5 = MD5.Create();"
      - "var hash = SHA1.HashData(bytes);"
      - "var md5 = new MD5CryptoServiceProvider();"
    must_not_match:
      - "var hash = SHA256.HashData(bytes); // not MD5.Create()"
      - "var mac = new HMACSHA1(key);"

  - id: go.weak-hash
    language: go
    keywords: [crypto/md5, crypto/sha1, crypto/md4]
    fix: Use crypto/sha256, or bcrypt or argon2 for passwords.
    query: |
      ((call_expression function: (selector_expression) @name) @finding (#match? @name "^(md4|md5|sha1)\\.(New|Sum)$"))
    must_match:
      - "import \"crypto/md5\"\nvar sum = md5.Sum(data)"
      - "import \"crypto/sha1\"\nfunc f() { h := sha1.New() }"
    must_not_match:
      - "import \"crypto/sha1\"\nvar mac = hmac.New(sha1.New, key)"
      - "var sum = sha256.Sum256(data)"

  - id: php.weak-hash
    language: php
    fix: Use hash('sha256', ...), or password_hash for passwords.
    query: |
      ((function_call_expression function: (_) @name) @finding (#match? @name "(?i)^\\\\?(md5|sha1)(_file)?$"))
      ((function_call_expression function: (_) @name arguments: (arguments . (argument) @algorithm)) @finding
        (#match? @name "(?i)^\\\\?hash(_file|_init)?$") (#match? @algorithm "(?i)^.(md[245]|sha1).$"))
    must_match:
      - "<?php $stored = md5($password);"
      - "<?php echo hash('sha1', $data);"
    must_not_match:
      - "<?php $file->md5(); hash('sha256', $data);"
      - "<p>md5($password) is unsafe</p>"

  - id: ruby.weak-hash
    language: ruby
    fix: Use Digest::SHA256, or bcrypt for passwords.
    query: |
      ((call receiver: (scope_resolution) @type) @finding (#match? @type "Digest::(MD[245]|SHA1)$"))
    must_match:
      - "Digest::MD5.hexdigest(password)"
      - "digest = OpenSSL::Digest::SHA1.new"
    must_not_match:
      - "Digest::SHA256.hexdigest(data) # was Digest::MD5.hexdigest(data)"
