version: 1
defaults:
  title: Obsolete TLS version
  cwe: 326
  severity: medium
  message: SSL and TLS 1.0 and 1.1 have practical attacks, and RFC 8996 forbids them.
  fix: Require TLS 1.2 or later, or leave the choice to the platform's defaults.
rules:
  - id: python.old-tls
    language: python
    keywords: [PROTOCOL_, TLSVersion, OP_NO_]
    query: |
      ([(argument_list (attribute) @finding) (keyword_argument value: (attribute) @finding) (assignment right: (attribute) @finding)]
        (#match? @finding "^ssl\\.(PROTOCOL_|TLSVersion\\.)(SSLv[23]|TLSv1|TLSv1_1)$"))
      ((augmented_assignment) @finding (#match? @finding "&=\\s*~\\s*ssl\\.OP_NO_(SSLv[23]|TLSv1|TLSv1_1)$"))
    must_match:
      - "context.options &= ~ssl.OP_NO_SSLv3"
      - "context = ssl.SSLContext(ssl.PROTOCOL_TLSv1)"
      - "context.minimum_version = ssl.TLSVersion.TLSv1_1"
    must_not_match:
      - "context.minimum_version = ssl.TLSVersion.TLSv1_2"
      - "ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)"
      - "context.options |= ssl.OP_NO_SSLv3"

  - id: javascript.old-tls
    language: javascript
    keywords: [minVersion, secureProtocol]
    query: |
      ((pair key: (property_identifier) @key value: (string) @version) @finding
        (#any-of? @key "minVersion" "secureProtocol") (#match? @version "^.(SSLv[23]|TLSv1([._]1)?)(_\\w*method)?.$") (#not-match? @version "1_2"))
    must_match:
      - "tls.connect({ minVersion: 'TLSv1' });"
      - "https.request({ secureProtocol: 'TLSv1_1_method' });"
    must_not_match:
      - "tls.connect({ minVersion: 'TLSv1.2' });"
      - "https.request({ secureProtocol: 'TLSv1_2_method' });"

  - id: java.old-tls
    language: java
    keywords: [SSLContext, setEnabledProtocols]
    query: |
      ((method_invocation object: (_) @type arguments: (argument_list . (string_literal) @version)) @finding
        (#match? @type "(^|\\.)SSLContext$") (#match? @version "^.(SSLv[23]|TLSv1|TLSv1\\.1).$"))
      ((method_invocation name: (identifier) @name arguments: (_) @versions) @finding
        (#eq? @name "setEnabledProtocols") (#match? @versions "\"(SSLv[23]|TLSv1|TLSv1\\.1)\""))
    must_match:
      - 'socket.setEnabledProtocols(new String[] {"TLSv1.1", "TLSv1.2"});'
      - 'SSLContext.getInstance("TLSv1");'
    must_not_match:
      - 'SSLContext.getInstance("TLSv1.3");'

  - id: csharp.old-tls
    language: csharp
    keywords: [SecurityProtocolType, SslProtocols]
    query: |
      ((assignment_expression right: (_) @versions) @finding
        (#match? @versions "^[\\w.|\\s]*\\b(SecurityProtocolType|SslProtocols)\\.(Ssl[23]|Tls|Tls11)\\b"))
    must_match:
      - "ServicePointManager.SecurityProtocol = SecurityProtocolType.Tls12 | SecurityProtocolType.Tls;"
    must_not_match:
      - "handler.SslProtocols = SslProtocols.Tls12 | SslProtocols.Tls13;"
      - "protocols &= ~SslProtocols.Tls11;"

  - id: go.old-tls
    language: go
    keywords: [MinVersion]
    query: |
      ([(keyed_element) (assignment_statement)] @finding (#match? @finding "^[\\w.]*\\bMinVersion\\s*[:=]\\s*tls\\.Version(SSL30|TLS1[01])$"))
    must_match:
      - "var config = &tls.Config{MinVersion: tls.VersionTLS10}"
    must_not_match:
      - "var config = &tls.Config{MinVersion: tls.VersionTLS12}"

  - id: php.old-tls
    language: php
    keywords: [CURL_SSLVERSION_, STREAM_CRYPTO_METHOD_]
    query: |
      ([(argument (name) @finding) (array_element_initializer (name) @finding .)]
        (#match? @finding "^(CURL_SSLVERSION_|STREAM_CRYPTO_METHOD_)(SSLv[23]|TLSv1_[01])(_CLIENT|_SERVER)?$"))
    must_match:
      - "<?php curl_setopt($curl, CURLOPT_SSLVERSION, CURL_SSLVERSION_SSLv3);"
    must_not_match:
      - "<?php curl_setopt($curl, CURLOPT_SSLVERSION, CURL_SSLVERSION_TLSv1_2);"

  - id: ruby.old-tls
    language: ruby
    keywords: [ssl_version, min_version]
    query: |
      ([(assignment left: (_) @key right: (_) @version) (pair key: (_) @key value: (_) @version)] @finding
        (#match? @key "(ssl|min)_version$") (#match? @version "^(:|['\"]|OpenSSL::SSL::)(SSLv?[23]|TLSv?1(_1)?)(_VERSION|['\"])?$"))
    must_match:
      - "http.ssl_version = :TLSv1"
      - "context.min_version = OpenSSL::SSL::TLS1_1_VERSION"
    must_not_match:
      - "http.ssl_version = :TLSv1_2"

  # The settings of nginx, Apache and Spring Boot. In Apache's, a version after a minus sign is turned off.
  - id: server.old-tls
    files: ["**/*.conf", "**/*.conf.template", "**/sites-{available,enabled}/*", "**/application*.properties"]
    keywords: [ssl_protocols, SSLProtocol, enabled-protocols]
    regex: ^\s*(ssl_protocols|SSLProtocol|server\.ssl\.enabled-protocols)\b[^#]*[\s=,+](SSLv[23]|TLSv1(\.1)?)(?![.\d])
    must_match:
      - "ssl_protocols TLSv1 TLSv1.1 TLSv1.2;"
      - "SSLProtocol -all +TLSv1.1 +TLSv1.2"
    must_not_match:
      - "ssl_protocols TLSv1.2 TLSv1.3;"
      - "SSLProtocol all -SSLv3 -TLSv1 -TLSv1.1"
