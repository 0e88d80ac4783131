# ASP.NET Core and classic ASP.NET, Entity Framework and Dapper.
version: 1
language: csharp
models:
  - match: >-
      {Request,HttpRequest,HttpRequestBase}.{Query,QueryString,Form,Params,Cookies,Headers,Body,InputStream,Files,RawUrl,Url,UrlReferrer,UserAgent,RouteValues,Unvalidated,ReadFormAsync,ReadFromJsonAsync,[]}
      {TextBox,HiddenField}.{Text,Value}
    source: remote
  # The framework rejects a value that fails its validation attribute.
  - match: "@.{FromQuery,FromRoute,FromBody,FromForm,FromHeader,FromUri,BindProperty}"
    unless: { 1: "RegularExpression|AllowedValues" }
    source: remote
  - match: "{Controller,ControllerBase,ApiController,PageModel.On*,Hub}.$parameter @.{HttpGet,HttpPost,HttpPut,HttpDelete,HttpPatch,Route,ApiController,WebMethod}.$parameter"
    unless:
      {
        0: "^(I[A-Z](?!ormFile|numerable|ist)|Http|Claims)|Context$",
        1: "FromServices|FromKeyedServices|RegularExpression|AllowedValues",
      }
    source: remote
  - match: "*.{MapGet,MapPost,MapPut,MapDelete,MapPatch,MapMethods}.$callback*"
    unless:
      { 0: "^(I[A-Z](?!ormFile)|Http|Claims|$)|(Context|Db|Service|Repository|Client|Connection)$", 1: FromServices }
    source: remote

  - match: >-
      {Response,HttpResponse,HttpResponseBase}.{Write,WriteAsync,StatusDescription=} {Response,HttpResponse}.Output.Write* Html.Raw {HtmlString,MvcHtmlString,MarkupString}.new
      *.InnerHtml= {Label,Literal}.Text=
    sink: xss
  - {
      match: "Content {Controller,ControllerBase,Results}.Content",
      when: { 1 contentType: html },
      shallow: true,
      sink: xss,
    }
  - {
      match: "*.{HtmlEncode,HtmlAttributeEncode,JavaScriptStringEncode} HtmlEncoder.**.Encode HtmlSanitizer.Sanitize",
      sanitizes: xss,
    }
  - {
      match: "Redirect RedirectPermanent {Response,HttpResponse,HttpResponseBase,Results,Controller,ControllerBase}.{Redirect,RedirectPermanent} RedirectResult.new",
      shallow: true,
      sink: redirect,
    }
  - { match: "*.IsLocalUrl", at: 0, safe_if_true: redirect }
  - { match: "Url.{Action,Page,RouteUrl}", sanitizes: [redirect, xss] }
  - {
      match: "{Response,HttpResponse,HttpResponseBase}.{AddHeader,AppendHeader,AppendCookie,SetCookie} {Response,HttpResponse}.Cookies.Add",
      at: all,
      sink: header,
    }
  - {
      match: "PhysicalFile {Controller,ControllerBase}.PhysicalFile {Response,HttpResponse}.{WriteFile,TransmitFile,SendFileAsync} *.SaveAs",
      shallow: true,
      sink: path,
    }
  - { match: "Session.{[]=,SetString}", at: all, sink: session }
  - { match: "Session.{[]=,SetString}", does: keep }
  - { match: "Session.{[],GetString}", does: recall }
  - { match: "{CookieOptions,HttpCookie}.Secure=", when: { 0: "^false$" }, reports: cookie-without-secure }
  - { match: "{CookieOptions,HttpCookie}.HttpOnly=", when: { 0: "^false$" }, reports: cookie-without-httponly }
  - {
      match: "Razor.**.{RunCompile,Compile} *.CompileRenderStringAsync Handlebars.Compile",
      at: [0, 1],
      shallow: true,
      sink: template,
    }

  - {
      match: "*.{FromSqlRaw,ExecuteSqlRaw,ExecuteSqlRawAsync,SqlQueryRaw,ExecuteSqlCommand,ExecuteSqlCommandAsync}",
      shallow: true,
      sink: sql,
    }
  # Dapper adds these to every connection, so a statement is known by its text.
  - match: "*.{Query,QueryAsync,QueryFirst*,QuerySingle*,QueryMultiple*,Execute,ExecuteAsync,ExecuteScalar*,ExecuteReader*}"
    when: { 0 sql receiver: '(?i)^\s*(select|insert|update|delete|with|exec|drop)\s|^@.*Connection$' }
    at: [0, sql]
    shallow: true
    sink: sql
  - match: >-
      *.{FromSql*,Query,QueryAsync,QueryFirst*,QuerySingle*,ExecuteScalar*,ExecuteReader*,FindAsync,CompileAssemblyFromSource} DbSet.* {HttpClient,CreateClient}.*Async
      File.{ReadAll*,ReadLines*,Open*} FileStream.new
    unless: { receiver: "^@.*Request$" }
    sanitizes: all
  - { match: "{BsonDocument.Parse,JsonFilterDefinition.new}", shallow: true, sink: code }
