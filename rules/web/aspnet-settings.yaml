version: 1
defaults:
  files: ["**/{Web,web}.config"]
rules:
  - id: aspnet.debug-build
    title: Debug compilation
    cwe: 11
    severity: low
    message: It turns request timeouts off and makes errors more revealing.
    fix: Set debug to false in the deployed file.
    setting: "**.compilation.debug = (?i)^true$"
    must_match: '<configuration><system.web><compilation debug="true"/></system.web></configuration>'
    must_not_match: '<configuration><system.web><compilation debug="false"/></system.web></configuration>'

  - id: aspnet.custom-errors-off
    title: Detailed errors for remote visitors
    cwe: 12
    severity: medium
    message: Error pages show source and stack traces.
    fix: Use mode="RemoteOnly".
    setting: "**.customErrors.mode = (?i)^off$"
    must_match: '<configuration><system.web><customErrors mode="Off"/></system.web></configuration>'
    must_not_match: '<configuration><system.web><customErrors mode="RemoteOnly"/></system.web></configuration>'

  - id: aspnet.literal-machine-key
    title: Machine key in the source
    cwe: 321
    severity: high
    message: With it, a forged view state runs code on the server.
    fix: Generate keys on the server, and encrypt the section.
    keywords: [machineKey]
    regex: '(validationKey|decryptionKey)="(?<secret>[0-9A-Fa-f]{32,})"'
    must_match: '<machineKey validationKey="<<64:hex>>" validation="HMACSHA256"/>'
    must_not_match: '<machineKey validationKey="AutoGenerate,IsolateApps"/>'

  - id: aspnet.view-state-unsigned
    title: View state without a MAC
    cwe: 642
    severity: high
    message: The client can change the state that the server will deserialize.
    fix: Remove the attribute.
    setting: "**.pages.enableViewStateMac = (?i)^false$"
    must_match: '<configuration><system.web><pages enableViewStateMac="false"/></system.web></configuration>'
    must_not_match: '<configuration><system.web><pages enableViewState="false"/></system.web></configuration>'

  - id: aspnet.request-validation-off
    title: Request validation off for the whole site
    cwe: 554
    severity: low
    precision: medium
    message: Web Forms pages that rely on it then accept markup in any field.
    fix: Allow markup for single fields.
    setting: "**.pages.validateRequest = (?i)^false$"
    must_match: '<configuration><system.web><pages validateRequest="false"/></system.web></configuration>'
    must_not_match: '<configuration><system.web><pages validateRequest="true"/></system.web></configuration>'

  - id: aspnet.remote-tracing
    title: Request trace open to remote visitors
    cwe: 215
    severity: medium
    message: trace.axd shows other users' cookies and form fields.
    fix: Set localOnly to true.
    setting: "**.trace"
    has:
      - enabled = (?i)^true$
      - localOnly = (?i)^false$
    must_match: '<configuration><system.web><trace enabled="true" localOnly="false"/></system.web></configuration>'
    must_not_match: '<configuration><system.web><trace enabled="true" localOnly="true"/></system.web></configuration>'
