# Checked against Resty 2.6.
# Resty, an HTTP client.
version: 1
language: go
models:
  - match: &send resty.**.{R,NewRequest,Request}.**.{Get,Post,Put,Patch,Delete,Head,Options}
    unless: &header
      receiver:
        from:
          ends_with: .Header
    shallow: true
    sink: ssrf

  - match: resty.**.Execute
    at: 1
    shallow: true
    sink: ssrf

  - match: resty.**.{SetBaseURL,SetHostURL,SetProxy}
    shallow: true
    sink: ssrf

  - match: resty.**.{SetOutput,SetOutputFileName}
    shallow: true
    sink: path

  # The reply is the other server's, whatever the request was built from.
  - match: *send
    sanitizes: all

  - match: *send
    unless: *header
    source: open
