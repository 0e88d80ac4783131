# Only the names were checked, against @adonisjs/http-server 7.8.
# AdonisJS, whose handlers take a context with the request and the response.
version: 1
language: javascript
models:
  - match:
      - "{HttpContext,HttpContextContract}.params"
      - "{HttpContext,HttpContextContract}.request.{input,all,only,except,body,qs,param,params,header,headers,raw}"
    source: remote

  - match: "{HttpContext,HttpContextContract}.response.{download,attachment}"
    shallow: true
    sink: path

  - match: "{HttpContext,HttpContextContract}.response.{redirect,redirect.toPath}"
    shallow: true
    sink: redirect

  - match: "@adonisjs.**.{rawQuery,raw}"
    shallow: true
    sink: sql
    sanitizes: all
