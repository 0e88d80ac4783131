# Checked against Requests 2.34.
# Requests, and what other HTTP clients have in common with it.
version: 1
language: python
models:
  - match: requests.{Session,session,sessions.Session}
    type: HttpSession

  - match:
      - requests.{get,post,put,patch,delete,head,options}
      - "{HttpSession,requests.Session}.{get,post,put,patch,delete,head,options}"
    at: [0, url]
    shallow: true
    sink: ssrf

  - match:
      - requests.{request,Request}
      - "{HttpSession,requests.Session}.request"
    at: [1, url]
    shallow: true
    sink: ssrf

  # A client of unknown type is known by the options that only HTTP clients take.
  - match: "*.{get,post,put,patch,delete,head}"
    when:
      verify allow_redirects follow_redirects proxies:
        is: given
    at: [0, url]
    shallow: true
    sink: ssrf

  # The reply is the other server's, whatever the URL was built from.
  - match: &send
      - requests.{get,post,put,patch,delete,head,options,request}
      - "{HttpSession,requests.Session}.{get,post,put,patch,delete,head,options,request,send}"
    sanitizes: all

  - match: *send
    source: open
    type: HttpReply

  # The name HttpReply marks the reply of any client. These members of it are numbers or truth values.
  - match: HttpReply.{status,status_code,ok,elapsed,is_success,content_length}
    does: clean
