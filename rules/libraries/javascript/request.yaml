# Checked against request 2.88, needle 3.5 and superagent 10.4.
# Request, Needle and SuperAgent. The reply is the other server's, whatever the URL was built from.
version: 1
language: javascript
models:
  - match:
      - "{request,request-promise,request-promise-native}"
      - "{request,request.defaults,request-promise,request-promise-native}.{get,post,put,patch,del,delete,head}"
    # A request that a server received also has a get method.
    unless:
      receiver:
        from:
          ends_with: .request
    at: [0, url, uri, baseUrl]
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: "{needle,superagent,superagent.agent}.{get,post,put,patch,del,delete,head}"
    shallow: true
    sink: ssrf
    sanitizes: all

  # Without a method, the address is the only argument.
  - match: superagent
    unless:
      1:
        is: given
    shallow: true
    sink: ssrf

  # The method comes first.
  - match:
      - needle
      - needle.request
      - superagent
    at: 1
    shallow: true
    sink: ssrf
    sanitizes: all

  - match:
      - "{request,request.get,request.post,needle.get,needle.post}.$callback2"
      - "{needle,superagent}.**.{body,text}"
    source: open
    harmless_for: [nosql, regex, polynomial-pattern]
