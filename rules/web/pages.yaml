version: 1
rules:
  - id: template.request-unescaped
    title: Request value printed unescaped
    cwe: 80
    severity: high
    message: The template writes it as HTML, so a link can run scripts in the visitor's session.
    fix: Remove the raw or safe marker.
    files: ["**/*.{html,erb,jinja,j2,twig,cshtml,ejs,blade.php}"]
    keywords: [safe, raw, "{!!", "<%-", "<%=="]
    regex: '\{\{\s*request\.(GET|POST|args|form)\b[^}]*\|\s*safe\b|<%=(=|\s*raw)[\s(]*params\[|<%=\s*params\[[^%]*\.html_safe|\{!!\s*(request\(|\$_GET|old\()|Html\.Raw\(\s*(Context\.)?Request\b|<%-\s*req\.(query|body|params)'
    must_match: "<h1>Results for {{ request.GET.q|safe }}</h1>"
    must_not_match: "<h1>Results for {{ request.GET.q }}</h1>"

  - id: template.jsp-parameter
    title: Request parameter printed in a JSP
    cwe: 79
    severity: high
    message: JSP expressions are not escaped, so a link can run scripts in the visitor's session.
    fix: Print it with c:out.
    files: ["**/*.jsp"]
    keywords: [getParameter, "${param"]
    regex: '<%=\s*request\.getParameter\(|>[^<>]*\$\{param\.\w+\}'
    must_match: '<p>Hello <%= request.getParameter("name") %></p>'
    must_not_match: '<p>Hello <c:out value="${param.name}"/></p>'

  - id: template.script-over-http
    title: Script loaded over plain HTTP
    cwe: 830
    severity: medium
    message: Whoever is on the network can replace it, and so control the page.
    fix: Load it over HTTPS with an integrity attribute.
    files: ["**/*.{html,erb,jinja,twig,cshtml,ejs,jsp,php,vue}"]
    keywords: ["<script"]
    regex: '<script\b[^>]*\bsrc=["'']http://(?!localhost|127\.)[^"'']+'
    must_match: '<script src="http://cdn.example.com/chart.js"></script>'
    must_not_match: '<script src="https://cdn.example.com/chart.js"></script>'

  - id: template.password-by-get
    title: Password form sent by GET
    cwe: 598
    severity: medium
    message: The password ends up in the URL, and so in logs and history.
    fix: Use method="post".
    files: ["**/*.{html,erb,jinja,twig,cshtml,ejs,jsp,php}"]
    keywords: ['="password"', "='password'", '=\"password\"', "type=password"]
    scope: file
    regex: '(?is)<form\b[^>]*\bmethod=\\?["'']?get\b[^>]*>(?=((?!</form).){0,2000}type=\\?["'']?password)'
    must_match:
      - |
        <form action="/login" method="get">
        <input type="password" name="p"></form>
    must_not_match:
      - |
        <form action="/find" method="get"></form>
        <form method="post"><input type="password"></form>

  - id: nginx.alias-traversal
    title: Alias reachable with ..
    cwe: 22
    severity: high
    message: The location lacks the slash that its alias has, so /files../ leads to the folder above.
    fix: End both with a slash.
    files: ["**/*.conf"]
    keywords: [alias]
    scope: file
    regex: '(?m)^[ \t]*location\s+/[\w/.-]*[\w-]\s*\{[^{}]*\balias\s+\S+/;'
    must_match:
      - |
        location /files {
          alias /srv/app/files/;
        }
    must_not_match:
      - |
        location /files/ {
          alias /srv/app/files/;
        }

  - id: nginx.decoded-uri-in-redirect
    title: Decoded path in a redirect
    cwe: 113
    severity: medium
    message: $uri holds decoded line breaks, with which a link can add headers.
    fix: Use $request_uri.
    files: ["**/*.conf"]
    keywords: ["$uri", "$document_uri"]
    regex: '^\s*return\s+30\d\s+\S*\$(document_)?uri\b'
    must_match: return 301 https://example.com$uri;
    must_not_match: return 301 https://example.com$request_uri;

  - id: go.websocket-any-origin
    title: WebSocket accepts every origin
    cwe: 1385
    severity: medium
    precision: medium
    message: Any site can open a connection with the visitor's cookies, and read from it.
    fix: Remove CheckOrigin, or compare the origin with your own.
    language: go
    pattern: "CheckOrigin: func(...) bool { return true }"
    must_match: "var upgrader = websocket.Upgrader{CheckOrigin: func(r *http.Request) bool { return true }}"
    must_not_match: "var upgrader = websocket.Upgrader{ReadBufferSize: 1024}"

  - id: go.server-without-timeouts
    title: HTTP server without a read deadline
    cwe: 400
    severity: low
    precision: medium
    message: Slow clients can hold connections until none are left.
    fix: Set ReadHeaderTimeout.
    language: go
    pattern: 'http.Server{..., Addr: $ADDRESS!/localhost|127\./, ...}'
    file_lacks: ReadTimeout|ReadHeaderTimeout
    must_match: 'server := &http.Server{Addr: ":8080", Handler: mux}'
    must_not_match: 'server := &http.Server{Addr: ":8080", ReadHeaderTimeout: 5 * time.Second}'
