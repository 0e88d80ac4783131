# Laravel, and the parts of Symfony that it is built on: the request, the response and processes.
version: 1
language: php
models:
  - match:
      - "{Request,$request,request,FormRequest,Input}.{input,get,post,query,all,only,except}"
      - "{Request,$request,request,FormRequest,Input}.{cookie,header,json,string,route,getContent,request}"
    source: remote

  # Any other property of a request is the input of that name.
  - match: "{Request,$request,FormRequest}.*"
    source: remote

  # These members are not the client's text, so this takes back what the model above says of them.
  - match:
      - "{Request,$request,FormRequest}.{new,user,getUser,session,getSession,method,getMethod,ip,has*}"
      - "{Request,$request,FormRequest}.{is*,filled,boolean,integer,float,date,enum,ajax,*Json}"
    sanitizes: all

  # The helper function, when it is asked for one input by name.
  - match: request
    when:
      0:
        matches: '^\w'
    source: remote

  - match:
      - DB.{select,selectOne,statement,unprepared,insert,update,delete,raw}
      - "*.{whereRaw,orWhereRaw,havingRaw,orderByRaw,groupByRaw,selectRaw,fromRaw}"
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - DB.**
      - "*.{where,find,findOrFail,first,firstOrFail,create,paginate}"
      - route
    sanitizes: all

  - match:
      - response
      - Response.{new,make}
      - HtmlString.new
    shallow: true
    sink: xss

  - match: e
    sanitizes: xss

  - match: view
    sanitizes: xss

  - match:
      - redirect
      - "{redirect,Redirect}.{to,away}"
      - RedirectResponse.new
    shallow: true
    sink: redirect

  - match:
      - Storage.{get,put,delete,download}
      - File.{get,put,delete}
      - response.{download,file}
    shallow: true
    sink: path

  - match: Http.{get,post,put,delete}
    shallow: true
    sink: ssrf

  - match: Blade.{render,compileString}
    shallow: true
    sink: template

  - match: Process.{fromShellCommandline,run}
    shallow: true
    sink: command

  - match:
      - abort
      - dd
    does: exit
