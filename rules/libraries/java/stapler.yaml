# Checked against the source of Stapler and Jenkins as of August 2026.
# Stapler, the web framework of Jenkins, with the parts of Jenkins that its handlers use.
version: 1
language: java
models:
  - match: "@.**.{QueryParameter,JsonBody}"
    source: remote

  - match:
      - "{StaplerRequest,StaplerRequest2,getCurrentRequest,getCurrentRequest2}.{getParameter,getParameterValues}"
      - "{StaplerRequest,StaplerRequest2,getCurrentRequest,getCurrentRequest2}.{getRestOfPath,getOriginalRestOfPath}"
      - "{StaplerRequest,StaplerRequest2}.{getSubmittedForm,getFileItem,getFileItem2,getHeader,getReferer}"
      - "{StaplerRequest,StaplerRequest2}.{getInputStream,getReader,getQueryString}"
    source: remote

  # A form fills these, but only for a user who may configure the object.
  - match: "@.**.{DataBoundConstructor,DataBoundSetter}.$parameter"
    source: open

  - match:
      - "*.sendRedirect2"
      - HttpRedirect.new
      - HttpResponses.redirectTo
    # A status code may come before the address.
    at: [0, 1]
    sink: redirect

  # FormValidation.error and its siblings escape their message.
  - match:
      - FormValidation.{errorWithMarkup,warningWithMarkup,okWithMarkup}
      - HttpResponses.{html,literalHtml}
    sink: xss

  - match: Util.escape
    when: &jenkins
      file_imports:
        starts_with: hudson.
    sanitizes: xss

  # This keeps quotes.
  - match: Util.xmlEscape
    when: *jenkins
    guard: removes-tags

  - match: Util.{fixEmpty,fixEmptyAndTrim,fixNull}
    at: 0
    does: same

  - match: Util.isSafeToRedirectTo
    at: 0
    safe_if_true: redirect

  - match: "{FilePath,FilePath.child}.{read,readToString,write,delete,deleteRecursive,mkdirs,copyFrom}"
    at: receiver
    sink: path

  - match: "{Launcher,ProcStarter}.**.cmdAsSingleString"
    sink: command

  - match: "{Shell,BatchFile}.new"
    when: *jenkins
    sink: command
