version: 1
defaults:
  language: javascript
  sample_frame: "app.post(\"/\", async (req, res) => {\n<<code>>\n});"
rules:
  - id: browser-opens-input
    title: Headless browser opens an address from input
    cwe: 918
    severity: high
    message: "It can be sent to internal services and to file: addresses."
    fix: Check the parsed host against a list.
    sink: ssrf
    input: remote
    calls:
      - match:
          - "{puppeteer,playwright}.**.goto"
          - $page.goto
        shallow: true
    must_match:
      - |
        const browser = await require("puppeteer").launch();
        const tab = await browser.newPage();
        await tab.goto(req.body.url);
    must_not_match:
      - |
        const browser = await require("puppeteer").launch();
        const tab = await browser.newPage();
        await tab.goto("https://example.com/report");

  - id: script-url
    title: Input chooses the address of a link, frame or script
    cwe: 79
    severity: medium
    message: "An address such as javascript:alert(1), or that of another site's script, runs in the visitor's session."
    fix: Put a fixed scheme and host before the input, or check the parsed address against a list.
    # Whatever keeps input from choosing the target of a redirect also keeps it from choosing the scheme.
    sink: redirect
    input: remote
    open_input: never
    calls:
      - match:
          - $jsx.{a,area}.href
          - $jsx.{iframe,script,embed}.src
          - $jsx.{form.action,button.formAction,object.data}
          - HTMLAnchorElement.href=
          - "{HTMLScriptElement,HTMLIFrameElement,$iframe,$script}.src="
          - "*.{getElementById,querySelector}.href="
        when:
          0: &unknown-scheme
            starts_unknown: true
        unless:
          0: &checked-scheme
            from:
              ends_with: sanitizeUrl
        shallow: true
      - match:
          - "*.setAttribute"
          - "{$,jQuery}.**.{attr,prop}"
        when:
          0:
            one_of: [href, "xlink:href", action, formaction]
          1: *unknown-scheme
        unless:
          1: *checked-scheme
        at: 1
        shallow: true
      - match:
          - "{$,jQuery}.getScript"
          - importScripts
        shallow: true
      # On a server, this is file-inclusion.
      - match: require
        when:
          0:
            from:
              contains: location.
        shallow: true
    must_match: document.querySelector("a").href = location.hash.slice(1);
    must_not_match: document.querySelector("a").href = "/notes/" + location.hash.slice(1);

  - id: token-key-from-input
    title: Token checked with a key from the request
    cwe: 347
    severity: critical
    message: The sender signs a token with a key of their own and supplies both.
    fix: Use a configured key.
    sink: key
    input: remote
    calls:
      - match: jsonwebtoken.verify
        at: 1
        shallow: true
    must_match: require("jsonwebtoken").verify(req.body.token, req.body.key);
    must_not_match: require("jsonwebtoken").verify(req.body.token, process.env.JWT_KEY);

  - id: price-from-input
    title: Amount to charge taken from the request
    cwe: 472
    severity: high
    precision: medium
    message: The buyer sets their own price.
    fix: Look the price up on the server.
    pattern: ".paymentIntents|charges.create({..., amount: req.body|query.$FIELD, ...})"
    must_match: 'await stripe.paymentIntents.create({ amount: req.body.total, currency: "eur" });'
    must_not_match: 'await stripe.paymentIntents.create({ amount: priceOf(req.body.items), currency: "eur" });'

  - id: reset-link-from-host
    title: Reset link built from the Host header
    cwe: 640
    severity: high
    precision: medium
    message: An attacker requests a reset with their own host, and the victim's click sends them the token.
    fix: Build links from a configured address.
    keywords: [reset]
    pattern: $LINK = $TEXT/(?is)^[`"']http.*req\.(headers\.host|get\(.host.\)|hostname).*reset/
    must_match: const link = `https://${req.headers.host}/reset/${token}`;
    must_not_match: const link = `${process.env.SITE}/reset/${token}`;
