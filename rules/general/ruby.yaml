version: 1
defaults:
  language: ruby
rules:
  - id: ruby.line-anchors
    title: Validation anchored to a line
    cwe: 777
    severity: medium
    message: In Ruby, ^ and $ match at every line, so anything may follow a line break.
    fix: Anchor with \A and \z.
    pattern: 'with: $REGEX/^\/\^.*\$\/\w*$/'
    rewrite:
      from: '/\^(?<body>[^|]*)\$/'
      to: '/\A${body}\z/'
    must_match: 'validates :homepage, format: { with: /^https?:\/\/\S+$/, multiline: true }'
    must_not_match: 'validates :homepage, format: { with: /\Ahttps?:\/\/\S+\z/ }'

  - id: ruby.jwt-unverified
    title: Token read without checking its signature
    cwe: 347
    severity: high
    precision: medium
    message: Anyone can make a token with whatever claims they like.
    fix: Pass the key, true and the algorithm.
    pattern: JWT.decode($TOKEN, $KEY, false, ...)
    file_lacks: JWT.decode($ANY, $SECRET, true, ...)
    must_match: claims, = JWT.decode(token, nil, false)
    must_not_match: 'claims, = JWT.decode(token, key, true, algorithm: "RS256")'

  - id: ruby.json-builds-objects
    title: JSON that names its own classes
    cwe: 502
    severity: medium
    message: The sender chooses which classes are built.
    fix: Use JSON.parse without create_additions, or Oj's strict mode.
    pattern:
      - "create_additions: true"
      - Oj.object_load(...)
    must_match: "order = JSON.parse(body, create_additions: true)"
    must_not_match: "order = JSON.parse(body, symbolize_names: true)"

  - id: ruby.ssh-any-host-key
    title: SSH host key accepted unseen
    cwe: 322
    severity: medium
    message: Whoever is on the path can pose as the server, and receives the credentials.
    fix: "Use verify_host_key: :always."
    pattern: "verify_host_key: $VALUE/^(:never|false)$/"
    must_match: "Net::SSH.start(host, user, verify_host_key: :never)"
    must_not_match: "Net::SSH.start(host, user, verify_host_key: :always)"

  - id: ruby.constant-from-input
    formerly: unsafe-reflection
    title: Constant chosen by input
    cwe: 470
    severity: medium
    message: Input names a class or module, which lets it reach code that was never meant to be exposed.
    fix: Look the name up in a fixed table of permitted classes.
    sink: reflection
    open_input: never
    calls:
      - match: "*.{constantize,safe_constantize}"
        at: receiver
      - match:
          - const_get
          - "*.const_get"
        shallow: true
    must_match: params[:type].classify.constantize
    must_not_match: '{ "note" => Note }.fetch(params[:type])'
