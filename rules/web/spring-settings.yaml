version: 1
defaults:
  files: ["**/application{,-prod,-production}.{properties,yml,yaml}"]
rules:
  - id: spring.actuator-exposed
    title: Sensitive actuator endpoints exposed
    cwe: 497
    severity: high
    precision: medium
    message: They can reveal the environment and a heap dump, with every secret in it.
    fix: Expose health and info only.
    setting: management.endpoints.web.exposure.include = \*|heapdump|\benv\b
    lacks: "/management.server.port"
    must_match: management.endpoints.web.exposure.include=*
    must_not_match: management.endpoints.web.exposure.include=health,info

  - id: spring.h2-console-remote
    title: Database console open to the network
    cwe: 306
    severity: critical
    message: The H2 console runs SQL and Java for whoever reaches it.
    fix: Remove web-allow-others.
    setting: spring.h2.console.settings.web-allow-others = ^true$
    must_match: spring.h2.console.settings.web-allow-others=true
    must_not_match: spring.h2.console.enabled=false

  - id: spring.stack-traces-shown
    title: Stack traces in error responses
    cwe: 209
    severity: medium
    message: They reveal classes, libraries and sometimes queries.
    fix: Set it to never.
    setting: server.error.include-stacktrace = (?i)^(always|on.param)
    must_match: server.error.include-stacktrace=always
    must_not_match: server.error.include-stacktrace=never

  - id: spring.kafka-trusts-all-packages
    title: Messages may name any class
    cwe: 502
    severity: medium
    message: Whoever can write to the topic chooses which classes are built.
    fix: List your own packages.
    setting: spring.kafka.**.trusted.packages = ^\*$
    must_match: spring.kafka.consumer.properties.spring.json.trusted.packages=*
    must_not_match: spring.kafka.consumer.properties.spring.json.trusted.packages=com.example.orders
