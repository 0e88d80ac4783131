version: 1
defaults:
  title: TLS certificate check turned off
  cwe: 295
  severity: high
  message: Without this check, anyone on the network path can pose as the server, and read or change the traffic.
  # A test of the scheme, or of whether TLS is on at all, leaves nobody a way to have the check.
  lowered_if: >-
    (?ix) insecure | unsafe | verif | validat | self[-_]?signed | trust | cert(ificate)?s?_?(check|error) | check_?cert
    | debug | development | ["']local["']
rules:
  - id: python.tls-check-off
    language: python
    keywords: [verify, unverified, CERT_NONE, check_hostname, aiohttp]
    fix: Leave verification on. For a private authority, pass its certificate, as in verify="ca.pem".
    query: |
      ((call function: (_) @name arguments: (argument_list (keyword_argument name: (identifier) @key value: (false)) @finding))
        (#match? @name "(^|\\.)(get|post|put|patch|delete|head|options|request|send|stream|client|resource|(Async)?Client|TCPConnector)$")
        (#any-of? @key "verify" "verify_ssl" "ssl"))
      ((assignment left: (attribute attribute: (identifier) @key) right: (false)) @finding (#any-of? @key "verify" "check_hostname"))
      ([(assignment right: (attribute) @mode) (keyword_argument value: (attribute) @mode)] @finding (#eq? @mode "ssl.CERT_NONE"))
      ((attribute) @finding (#eq? @finding "ssl._create_unverified_context"))
    must_match:
      - "requests.get(url, verify=False)"
      - "session.verify = False"
      - "context.verify_mode = ssl.CERT_NONE"
      - "urlopen(url, context=ssl._create_unverified_context())"
    must_not_match:
      - "requests.get(url, verify='/etc/ca.pem')"
      - "load_archive(path, verify=False)"
      - "if mode == ssl.CERT_NONE: warn()"
      - "# requests.get(url, verify=False)"

  - id: javascript.tls-check-off
    language: javascript
    keywords: [rejectUnauthorized, NODE_TLS_REJECT_UNAUTHORIZED, strictSSL]
    fix: Leave verification on. For a private authority, pass its certificate in the ca option or in NODE_EXTRA_CA_CERTS.
    query: |
      ([(pair key: (_) @key value: (false)) (assignment_expression left: (member_expression) @key right: (false))] @finding
        (#match? @key "\\b(rejectUnauthorized|strictSSL).?$"))
      ((assignment_expression left: (_) @key right: (_) @value) @finding (#match? @key "NODE_TLS_REJECT_UNAUTHORIZED\\W*$") (#match? @value "^\\W?0\\W?$"))
    must_match:
      - "new https.Agent({ rejectUnauthorized: false });"
      - "process.env.NODE_TLS_REJECT_UNAUTHORIZED = '0';"
    must_not_match:
      - "new https.Agent({ rejectUnauthorized: true });"
      - "if (process.env.NODE_TLS_REJECT_UNAUTHORIZED === '0') warn();"

  - id: java.tls-check-off
    language: java
    keywords: [checkServerTrusted, HostnameVerifier, TrustAllStrategy, InsecureTrustManagerFactory]
    fix: Use the default trust manager and host name verifier. For a private authority, load its certificate into a KeyStore for TrustManagerFactory.
    query: |
      ((method_declaration name: (identifier) @finding body: (block) @body) (#eq? @finding "checkServerTrusted") (#match? @body "^\\{(?>\\s+|//.*|/\\*[\\s\\S]*?\\*/|return;)*\\}$"))
      ((method_declaration name: (identifier) @finding parameters: (_) @parameters body: (block) @body)
        (#eq? @finding "verify") (#match? @parameters "SSLSession") (#match? @body "^\\{\\s*return true;\\s*\\}$"))
      ((method_invocation name: (identifier) @name arguments: (argument_list (lambda_expression body: (_) @body) @finding))
        (#match? @name "(?i)HostnameVerifier$") (#match? @body "^(true|\\{\\s*return true;\\s*\\})$"))
      ((field_access) @finding (#match? @finding "(\\b(NoopHostnameVerifier|TrustAllStrategy|InsecureTrustManagerFactory)\\.INSTANCE|\\.ALLOW_ALL_HOSTNAME_VERIFIER)$"))
      ((object_creation_expression type: (_) @type) @finding (#match? @type "\\b(NoopHostnameVerifier|AllowAllHostnameVerifier|TrustAllStrategy)$"))
    must_match:
      - "class Lax implements X509TrustManager { public void checkServerTrusted(X509Certificate[] chain, String type) { /* trust all */ } }"
      - "connection.setHostnameVerifier((host, session) -> true);"
      - "class Any implements HostnameVerifier { public boolean verify(String host, SSLSession session) { return true; } }"
      - "builder.setSSLHostnameVerifier(NoopHostnameVerifier.INSTANCE);"
    must_not_match:
      - "class Pinned { public void checkServerTrusted(X509Certificate[] chain, String type) { inner.checkServerTrusted(chain, type); } }"
      - "connection.setHostnameVerifier((host, session) -> host.equals(expected));"

  - id: csharp.tls-check-off
    language: csharp
    keywords: [ValidationCallback, DangerousAcceptAny]
    fix: Remove the callback. For a private authority, add its certificate to X509ChainPolicy.CustomTrustStore.
    query: |
      ((assignment_expression left: (_) @name right: [(lambda_expression) (anonymous_method_expression)] @callback) @finding
        (#match? @name "Certificate(Custom)?ValidationCallback$") (#match? @callback "^[^{]*?(=>\\s*true|\\{\\s*return true;\\s*\\})$"))
      ((member_access_expression name: (identifier) @name) @finding (#eq? @name "DangerousAcceptAnyServerCertificateValidator"))
    must_match:
      - "handler.ServerCertificateCustomValidationCallback = (_, _, _, _) => true;"
      - "ServicePointManager.ServerCertificateValidationCallback += delegate { return true; };"
      - "var handler = new HttpClientHandler { ServerCertificateCustomValidationCallback = HttpClientHandler.DangerousAcceptAnyServerCertificateValidator };"
    must_not_match:
      - "handler.ServerCertificateCustomValidationCallback = (_, _, _, errors) => errors == SslPolicyErrors.None;"

  - id: go.tls-check-off
    language: go
    keywords: [InsecureSkipVerify]
    fix: Leave InsecureSkipVerify false. For a private authority, add its certificate to RootCAs.
    query: |
      ([(keyed_element) (assignment_statement)] @finding (#match? @finding "^[\\w.]*\\bInsecureSkipVerify\\s*[:=]\\s*true$"))
    must_match:
      - "var config = &tls.Config{InsecureSkipVerify: true}"
      - "func f() { transport.TLSClientConfig.InsecureSkipVerify = true }"
    must_not_match:
      - "var config = &tls.Config{InsecureSkipVerify: false}"
      - "var config = &tls.Config{InsecureSkipVerify: options.Insecure}"

  - id: php.tls-check-off
    language: php
    keywords: [CURLOPT_SSL_VERIFY, verify]
    fix: Leave verification on. For a private authority, name its certificate in CURLOPT_CAINFO or the cafile option.
    query: |
      ((function_call_expression arguments: (arguments (argument) @key . (argument) @value)) @finding
        (#match? @key "^CURLOPT_SSL_VERIFY(PEER|HOST)$") (#match? @value "(?i)^(false|0)$"))
      ((array_element_initializer . (_) @key [(boolean) (integer)] @value) @finding
        (#match? @key "^(CURLOPT_SSL_VERIFY(PEER|HOST)|.verify(_peer(_name)?)?.)$") (#match? @value "(?i)^(false|0)$"))
    must_match:
      - "<?php curl_setopt($curl, CURLOPT_SSL_VERIFYPEER, false);"
      - "<?php stream_context_create(['ssl' => ['verify_peer' => false]]);"
    must_not_match:
      - "<?php curl_setopt($curl, CURLOPT_SSL_VERIFYHOST, 2);"
      - "<?php new Client(['verify' => true]);"

  - id: ruby.tls-check-off
    language: ruby
    keywords: [VERIFY_NONE, verify]
    fix: Use OpenSSL::SSL::VERIFY_PEER. For a private authority, name its certificate in ca_file.
    query: |
      ([(assignment right: (scope_resolution) @mode) (pair value: (scope_resolution) @mode)] @finding (#match? @mode "SSL::VERIFY_NONE$"))
      ((pair key: (_) @outer value: (hash (pair key: (_) @key value: (false)) @finding)) (#match? @outer "^:?ssl$") (#match? @key "^:?verify$"))
    must_match:
      - "http.verify_mode = OpenSSL::SSL::VERIFY_NONE"
      - "Faraday.new(url, ssl: { verify: false })"
    must_not_match:
      - "http.verify_mode = OpenSSL::SSL::VERIFY_PEER"
      - "warn 'unsafe' if mode == OpenSSL::SSL::VERIFY_NONE"
