# Only the names were checked, against @azure/functions 4.17.
# Azure Functions.
version: 1
language: javascript
models:
  - match: "@azure.functions.app.{http,get,post,put,patch,deleteRequest}"
    does: call-handlers

  - match:
      - "@azure.functions.app.*.handler.$callback0"
      - "@azure.functions.app.{get,post,put,patch,deleteRequest}.$callback0"
    type: Request

  - match: "@azure.functions.HttpRequest.{url,query,params,headers,body,json,text,formData}"
    source: remote
