# Checked against the source of Struts 2 as of August 2026.
# Struts 1 and 2.
version: 1
language: java
models:
  - match: "{Action,DispatchAction,MappingDispatchAction,LookupDispatchAction}.$parameter"
    when:
      parameter_type:
        equals: ActionForm
    source: remote

  # Struts 2 passes each parameter of the request to the setter of that name.
  - match:
      - ActionSupport.set*.$parameter
      - "@.**.StrutsParameter.$parameter"
    when:
      parameter_type:
        equals: String
    source: remote

  - match: ActionContext.**.getParameters
    source: remote

  - match: ActionRedirect.new
    sink: redirect

  - match: ActionForward.{new,setPath}
    unless:
      0:
        known_start:
          contains: "?"
    shallow: true
    sink: path

  # These evaluate OGNL.
  - match:
      - "{ValueStack,getValueStack}.{findValue,findString,setValue}"
      - OgnlUtil.{getValue,setValue,compile,callMethod}
    shallow: true
    sink: code

  - match: TextParseUtil.translateVariables
    at: [0, 1]
    shallow: true
    sink: code
