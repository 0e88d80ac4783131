version: 1
defaults:
  language: [java, kotlin]
rules:
  - id: spring.csrf-off
    title: CSRF protection off with sessions
    cwe: 352
    severity: medium
    precision: medium
    message: Another site can make a logged-in visitor's browser submit requests.
    fix: Keep it on, unless the API uses no cookies.
    pattern:
      - ".csrf().disable()"
      - ".csrf($HOW/disable/)"
    file_lacks:
      - STATELESS
      - oauth2ResourceServer
    must_match: http.csrf(csrf -> csrf.disable()).formLogin(withDefaults());
    must_not_match: http.csrf(csrf -> csrf.disable()).sessionManagement(s -> s.sessionCreationPolicy(SessionCreationPolicy.STATELESS));

  - id: spring.everything-permitted
    title: Every request permitted by default
    cwe: 306
    severity: medium
    precision: medium
    message: Any endpoint without a rule of its own is public.
    fix: End with anyRequest().authenticated().
    pattern: ".anyRequest().permitAll()"
    must_match: http.authorizeHttpRequests(auth -> auth.anyRequest().permitAll());
    must_not_match: http.authorizeHttpRequests(auth -> auth.anyRequest().authenticated());

  - id: spring.plain-passwords
    title: Passwords stored as typed
    cwe: 256
    severity: high
    message: A leak of the database gives away every password.
    fix: Use PasswordEncoderFactories.createDelegatingPasswordEncoder.
    pattern: NoOpPasswordEncoder.getInstance()
    must_match: PasswordEncoder encoder = NoOpPasswordEncoder.getInstance();
    must_not_match: PasswordEncoder encoder = new BCryptPasswordEncoder();

  - id: spring.session-fixation
    title: Session id kept at login
    cwe: 384
    severity: medium
    message: Whoever planted the id before the login shares the session after it.
    fix: Remove this, or use changeSessionId.
    pattern:
      - ".sessionFixation().none()"
      - ".sessionFixation($HOW/none/)"
    must_match: http.sessionManagement(s -> s.sessionFixation().none());
    must_not_match: http.sessionManagement(s -> s.sessionFixation().changeSessionId());

  - id: spring.cors-with-credentials
    title: Every origin may read logged-in responses
    cwe: 942
    severity: high
    message: Any site that a user visits can read their data from this one.
    fix: List the origins.
    pattern: '.allowedOriginPatterns|addAllowedOriginPattern|setAllowedOriginPatterns($ANY/"\*"/)'
    function_has: ".allowCredentials|setAllowCredentials(true)"
    must_match: registry.addMapping("/**").allowedOriginPatterns("*").allowCredentials(true);
    must_not_match: registry.addMapping("/**").allowedOrigins("https://app.example.com").allowCredentials(true);

  - id: spring.framing-allowed
    title: Protection from framing turned off
    cwe: 1021
    severity: low
    message: Another site can show this one under a decoy, and have users click in it.
    fix: Use sameOrigin.
    pattern:
      - ".frameOptions().disable()"
      - ".frameOptions($HOW/disable/)"
    must_match: http.headers(h -> h.frameOptions(f -> f.disable()));
    must_not_match: http.headers(h -> h.frameOptions(f -> f.sameOrigin()));

  - id: spring.remote-invoker
    title: Endpoint that deserializes Java objects
    cwe: 502
    severity: critical
    message: Whoever reaches it can run code on the server.
    fix: Offer a JSON API instead.
    pattern: HttpInvokerServiceExporter|RmiServiceExporter()
    must_match: var exporter = new HttpInvokerServiceExporter();
    must_not_match: var exporter = new MBeanExporter();

  - id: spring.lenient-firewall
    title: Request firewall relaxed
    cwe: 551
    severity: medium
    precision: medium
    message: Rules and controllers can then read one path differently, which gets round the rules.
    fix: Keep StrictHttpFirewall's defaults.
    pattern: ".setAllowSemicolon|setAllowUrlEncodedPeriod|setAllowBackSlash|setAllowUrlEncodedDoubleSlash(true)"
    must_match: firewall.setAllowSemicolon(true);
    must_not_match: firewall.setAllowedHostnames(hosts::contains);

  - id: spring.unguarded-private-method
    title: Security annotation that has no effect
    cwe: 863
    severity: high
    message: Proxies do not intercept private methods, so the check never runs.
    fix: Put it on a public method that another bean calls.
    language: java
    pattern: "@PreAuthorize|Secured|RolesAllowed(...) private"
    must_match: class Admin { @PreAuthorize("hasRole('ADMIN')") private void purge() {} }
    must_not_match: class Admin { @PreAuthorize("hasRole('ADMIN')") public void purge() {} }

  - id: servlet.stack-in-response
    title: Stack trace sent to the client
    cwe: 209
    severity: medium
    message: It reveals classes, libraries and sometimes queries.
    fix: Log it, and answer with a fixed message.
    pattern: ".printStackTrace($RESPONSE.getWriter())"
    must_match: error.printStackTrace(response.getWriter());
    must_not_match: log.error("Order failed", error);

  - id: servlet.session-id-in-url
    title: Session id written into URLs
    cwe: 598
    severity: low
    message: URLs are kept in logs, history and Referer headers.
    fix: Track sessions by cookie only.
    pattern: SessionTrackingMode.URL
    must_match: context.setSessionTrackingModes(Set.of(SessionTrackingMode.URL));
    must_not_match: context.setSessionTrackingModes(Set.of(SessionTrackingMode.COOKIE));
