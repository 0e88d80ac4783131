# Laravel, and the Symfony request and Twig templates that it shares with other frameworks.
version: 1
language: php
models:
  - match: >-
      {Request,$request,request,FormRequest,Input}.{input,get,post,query,all,only,except,cookie,header,json,string,route,getContent,request}
    source: remote
  # Any other property of a request is the input of that name.
  - { match: "{Request,$request,FormRequest}.*", source: remote }
  - {
      match: "{Request,$request,FormRequest}.{new,user,getUser,session,getSession,method,getMethod,ip,has*,is*,filled,boolean,integer,float,date,enum,ajax,*Json}",
      sanitizes: all,
    }
  - { match: request, when: { 0: '^\w' }, source: remote }
  - {
      match: "DB.{select,selectOne,statement,unprepared,insert,update,delete,raw} *.{whereRaw,orWhereRaw,havingRaw,orderByRaw,groupByRaw,selectRaw,fromRaw,createQuery,executeQuery}",
      shallow: true,
      sink: sql,
    }
  - {
      match: "DB.** *.{where,find,findOrFail,first,firstOrFail,create,paginate,findBy,findOneBy} route",
      sanitizes: all,
    }
  - { match: "response Response.{new,make} HtmlString.new", shallow: true, sink: xss }
  - { match: "view *.render", sanitizes: xss }
  - { match: "redirect {redirect,Redirect}.{to,away} RedirectResponse.new", shallow: true, sink: redirect }
  - {
      match: "Storage.{get,put,delete,download} File.{get,put,delete} response.{download,file}",
      shallow: true,
      sink: path,
    }
  - { match: "Http.{get,post,put,delete}", shallow: true, sink: ssrf }
  - { match: "Blade.{render,compileString} *.createTemplate", shallow: true, sink: template }
  - { match: "Process.{fromShellCommandline,run}", shallow: true, sink: command }
  - { match: "abort dd", does: exit }
