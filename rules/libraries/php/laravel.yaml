# Only the names were checked, against Laravel 13.26.
# Laravel. Its request, response and uploads extend Symfony's, which are in symfony.yaml.
version: 1
language: php
models:
  - match:
      - "{$request,request,Input}.{input,get,post,query,all,only,except,cookie,header,json,string,str,collect}"
      - "{$request,request}.{route,segment,segments,path,fullUrl,userAgent,bearerToken,validate,validated,safe}"
      - "{$request,request}.{decodedPath,fullUrlWithQuery}"
    source: remote

  # Any other property of a request is the input of that name.
  - match: "{Request,FormRequest}.*"
    source: remote

  # These members are not the client's text, so this takes back what the model above says of them.
  - match:
      - "{Request,FormRequest}.{new,create*,capture,user,session,method,ip,ips,has*,missing,filled,anyFilled,is*}"
      - "{Request,FormRequest}.{boolean,integer,float,date,enum,enums,ajax,pjax,secure,routeIs,*Json,accepts*}"
      - "{Request,FormRequest}.{file,allFiles,root,schemeAndHttpHost,fingerprint,merge*,set*}"
    sanitizes: all

  # The address has the site's own host, and a path in which a browser encodes markup, but not an apostrophe.
  - match: "{Request,FormRequest}.url"
    sanitizes: [xss, redirect, ssrf, nosql]

  # The helper functions, when they are asked for one input by name.
  - match:
      - request
      - old
    when:
      0:
        matches: '^\w'
    source: remote

  # The placeholders of a route. A parameter with another type is a number, a model or a service.
  - match:
      - Route.{get,post,put,patch,delete,any,match}.$callback*
      - "{Controller,BaseController}.$parameter"
    when:
      parameter_type:
        one_of: ["", string]
      file_path:
        matches: (^|/)(routes|[Cc]ontrollers)/
    unless:
      parameter_name:
        one_of: [$request, $response]
      file_path:
        matches: (^|/|Base|Abstract|Api)Controller\.php$
    source: remote
    sanitizes: nosql

  - match:
      - DB.**.{select,selectOne,scalar,cursor,statement,affectingStatement,unprepared,insert,update,delete}
      - DB.**.{selectResultSets,selectFromWriteConnection}
    unless:
      receiver:
        from:
          matches: \.(table|query)\b
    at: [0, query]
    shallow: true
    sink: sql

  - match:
      - DB.**.raw
      - "*.{whereRaw,orWhereRaw,havingRaw,orHavingRaw,orderByRaw,groupByRaw,selectRaw,fromRaw}"
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  # A subquery is a builder, a function or SQL.
  - match: "*.{selectSub,fromSub,joinSub,leftJoinSub,rightJoinSub}"
    when:
      0:
        has_known_text: true
    at: 0
    shallow: true
    sink: sql

  # The builder binds values and quotes names, and what a query returns is the database's.
  - match:
      - DB.**
      - "*.{where*,orWhere*,orderBy,orderByDesc,find,findOrFail,findMany,first,firstOrFail,firstWhere,sole}"
      - "*.{create,firstOrCreate,firstOrNew,updateOrCreate,paginate,simplePaginate,cursorPaginate}"
      - Cache.{get,remember,rememberForever,pull}
    sanitizes: all

  # These make addresses on the application's own site, with their parameters encoded.
  - match:
      - "{route,action,to_route,back}"
      - "{URL,redirect,Redirect}.{route,action,signedRoute,temporarySignedRoute,back}"
    sanitizes: all

  # Digests, and data that the application signed or configured.
  - match:
      - "{bcrypt,encrypt,decrypt,config}"
      - "{Hash,Crypt,Carbon,CarbonImmutable}.*"
      - Str.{slug,uuid,length}
    sanitizes: all

  - match: Str.{isUuid,isUlid}
    at: 0
    safe_if_true: all

  # A list is sent as JSON.
  - match:
      - response
      - "{response,Response}.make"
    unless: &not-html
      0:
        - is: [list, map]
        - from:
            ends_with: [.all, .only, .except, .validated]
      2[Content-Type] headers[Content-Type]:
        not:
          contains: html
    shallow: true
    sink: xss

  - match: HtmlString.new
    shallow: true
    sink: xss

  # Blade escapes what it prints, and JSON is not HTML.
  - match:
      - e
      - view
      - View.make
      - response.{json,view}
      - Js.from
      - Purifier.clean
    sanitizes: xss

  - match:
      - redirect
      - "{redirect,Redirect}.{to,away,intended,guest,secure}"
      - response.{redirectTo,redirectGuest,redirectToIntended}
      - Inertia.location
    shallow: true
    sink: redirect

  # A disk keeps paths inside its root, but input can still choose any file there.
  - match:
      - Storage.**.{get,put,putFileAs,append,prepend,delete,deleteDirectory,download,response,readStream,files}
      - Storage.**.{json,putFile,writeStream,allFiles,directories,makeDirectory}
      - File.{get,put,append,replace,delete,deleteDirectory,cleanDirectory,makeDirectory,files,allFiles}
      - File.{json,lines,sharedGet,prepend,chmod,glob,ensureDirectoryExists}
      - Filesystem.{get,json,lines,sharedGet,put,append,prepend,replace,delete,chmod,glob}
      - Filesystem.{files,allFiles,makeDirectory,deleteDirectory,cleanDirectory}
      - "{response,Response}.{download,file}"
    at: 0
    shallow: true
    sink: path
    sanitizes: all

  - match:
      - Storage.**.{copy,move}
      - "{File,Filesystem}.{copy,move,copyDirectory,moveDirectory}"
      - "*.{storeAs,storePubliclyAs}"
    at: [0, 1]
    shallow: true
    sink: path
    sanitizes: all

  - match: "{file,UploadedFile}.{store,storePublicly}"
    at: [0, path]
    shallow: true
    sink: path

  # The server makes up the name of a stored upload.
  - match: "*.{hashName,store,storePublicly}"
    sanitizes: all

  - match:
      - "{File,Filesystem}.{getRequire,requireOnce}"
      - "{View,view}.file"
    shallow: true
    sink: include

  - match: Http.**.{get,post,put,patch,delete,head,baseUrl}
    at: [0, url]
    shallow: true
    sink: ssrf
    sanitizes: all

  # The method comes first.
  - match: Http.**.send
    at: [1, url]
    shallow: true
    sink: ssrf
    sanitizes: all

  - match: Http.**.{with*,as*,accept*,attach}
    sanitizes: all

  - match: Http.**.{body,json,object}
    source: open

  - match: Blade.{render,compileString}
    shallow: true
    sink: template

  # A string is run by a shell, and a list without one.
  - match: Process.**.{run,start,command}
    at: 0
    shallow: true
    sink: command
    sanitizes: all

  # Each item of this list is a command for a shell.
  - match: Process.pipe
    when:
      0:
        is: list
    sink: command
    sanitizes: all

  - match: Artisan.{call,queue}
    shallow: true
    sink: argument

  - match:
      - abort
      - dd
    does: exit
