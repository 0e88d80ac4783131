# Express, Koa, Fastify, Next.js and NestJS; the DOM, React and Angular; and the usual database clients.
version: 1
language: javascript
models:
  - match: >-
      {$req,$request,req,Request,NextRequest,NextApiRequest,FastifyRequest,IncomingMessage}.{query,body,params,headers,cookies,files,file,url,originalUrl,nextUrl,param,header,json,text,formData}
      $ctx.{query,params,querystring} $ctx.request.{body,query,headers} $searchParams next.navigation.useSearchParams next.router.useRouter.query
      @.{Query,Body,Param,Headers,UploadedFile}
    source: remote
  - { match: "{$req,req,Request}.get", source: remote }
  # Whatever a route handler calls its parameters, they are the request and the response.
  - {
      match: "{express,fastify,$app,$router,app,router}.**.{get,post,put,patch,delete,all,use}.$callback0 {http,https}.createServer.$callback0",
      unless: { 2: "^(err|error|ctx)$" },
      type: $req,
    }
  - {
      match: "{express,fastify,$app,$router,app,router}.**.{get,post,put,patch,delete,all,use}.$callback1 {http,https}.createServer.$callback1",
      unless: { 2: "^(req|next)$" },
      type: $res,
    }

  - {
      match: "{$res,$response,$reply,Response,NextApiResponse}.**.{send,write,end} $ctx.body=",
      unless: { 0: '^@.*(\.(body|query|params)$|json|[sS]tream)', receiver: '\.(type|contentType)\b' },
      shallow: true,
      sink: xss,
    }
  - {
      match: "{$res,$response,$reply,$ctx,Response,NextResponse,NextApiResponse}.**.{redirect,location} next.navigation.redirect",
      at: all,
      shallow: true,
      sink: redirect,
    }
  - { match: "{$res,$response,Response}.**.{sendFile,download}", unless: { root: "." }, shallow: true, sink: path }
  - { match: "{$res,$response,Response}.render", shallow: true, sink: path }
  - { match: "{$res,$response,Response}.{setHeader,set,header}", at: 0, shallow: true, sink: header }
  - { match: "{$res,$response,Response}.cookie", when: { secure: "^false$" }, reports: cookie-without-secure }
  - { match: "{$res,$response,Response}.cookie", when: { httpOnly: "^false$" }, reports: cookie-without-httponly }
  - {
      match: "**.{escape-html,escapeHtml,sanitize-html,xss} {lodash,lodash-es,es-toolkit,underscore,validator,he,html-entities}.**.{escape,encode} {DOMPurify,dompurify,isomorphic-dompurify}.sanitize JSON.stringify",
      sanitizes: xss,
    }

  - match: >-
      location.{hash,search,href} document.{URL,documentURI,referrer} window.name {ActivatedRoute,$route,route}.**.{queryParams,queryParamMap,params,paramMap,fragment}
      {react-router,react-router-dom}.{useParams,useSearchParams}
    source: remote
  - {
      match: "*.{innerHTML=,outerHTML=,srcdoc=,createContextualFragment} document.{write,writeln} $jsx.*.dangerouslySetInnerHTML {$,jQuery,jquery}.**.{html,append,prepend,after,before}",
      sink: xss,
    }
  - { match: "core.inject", at: 0, does: same }
  - { match: "*.insertAdjacentHTML", at: 1, sink: xss }
  - {
      match: "*.{bypassSecurityTrustHtml,bypassSecurityTrustScript,bypassSecurityTrustResourceUrl,bypassSecurityTrustUrl}",
      sink: xss,
    }
  - {
      match: "{window,document}.location= location.{href=,assign,replace} window.open",
      unless: { 0: '^@.*location\.href$' },
      shallow: true,
      sink: redirect,
    }

  - match: "*.{query,execute,raw,whereRaw,orderByRaw,havingRaw,literal,$queryRawUnsafe,$executeRawUnsafe,unsafe}"
    unless: { 0: '^\[', receiver: "^@.*(req|request|ctx)$" }
    at: [0, text, sql]
    shallow: true
    sink: sql
  - {
      match: "{sqlite3,better-sqlite3,$db}.**.{run,all,get,each,exec,prepare}",
      when: { 0: '(?i)^\s*(select|insert|update|delete)\s' },
      shallow: true,
      sink: sql,
    }
  - {
      match: "{mysql,mysql2,sqlstring,sequelize,$sequelize,$connection,$pool,$db}.**.{escape,escapeId,format} sql **.sql",
      sanitizes: sql,
    }
  # A query object with "where" belongs to an SQL mapper, which binds its values.
  - match: "*.{find,findOne,findOneAndUpdate,findOneAndDelete,update,updateOne,updateMany,deleteOne,deleteMany,remove,countDocuments}"
    when: { receiver: "(?i)^@.*(mongo|collection|marsdb|nedb)", 0: '^\{|^@.*\.(body|query)$' }
    unless: { 0: '^\{.*\bwhere\b(?<!\$where)' }
    sink: nosql
  - { match: "*.{find,findOne,count,countDocuments}", at: $where, sink: code }
  - match: "*.{query,execute,findOne,findAll,findByPk,findById,findMany,findFirst,findUnique,findAndCountAll,findOrCreate,count,create} {mongodb,mongoose,marsdb,collection}.**.find"
    unless: { receiver: "^@(Object|.*(req|request|ctx))$" }
    sanitizes: all
