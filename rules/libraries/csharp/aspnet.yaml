# ASP.NET Core and classic ASP.NET.
version: 1
language: csharp
models:
  - match:
      - "{Request,HttpRequest,HttpRequestBase}.{Query,QueryString,Form,Params,Cookies}"
      - "{Request,HttpRequest,HttpRequestBase}.{Headers,Body,InputStream,Files,RawUrl}"
      - "{Request,HttpRequest,HttpRequestBase}.{Url,UrlReferrer,UserAgent,RouteValues,Unvalidated}"
      - "{Request,HttpRequest,HttpRequestBase}.{ReadFormAsync,ReadFromJsonAsync,[]}"
      - "{TextBox,HiddenField}.{Text,Value}"
    source: remote

  # The framework rejects a value that fails its validation attribute.
  - match: "@.{FromQuery,FromRoute,FromBody,FromForm,FromHeader,FromUri,BindProperty}"
    unless:
      parameter_annotations:
        contains:
          - RegularExpression
          - AllowedValues
    source: remote

  # The parameters of an action, except the services and the context that the framework supplies.
  - match:
      - "{Controller,ControllerBase,ApiController,PageModel.On*,Hub}.$parameter"
      - "@.{HttpGet,HttpPost,HttpPut,HttpDelete,HttpPatch,Route,ApiController,WebMethod}.$parameter"
    unless:
      parameter_type:
        # An interface, other than IFormFile, IEnumerable and IList.
        - matches: "^I[A-Z](?!ormFile|numerable|ist)"
        - starts_with:
            - Http
            - Claims
        - ends_with: Context
      parameter_annotations:
        contains:
          - FromServices
          - FromKeyedServices
          - RegularExpression
          - AllowedValues
    source: remote

  # The same for minimal APIs, where a service needs no attribute.
  - match: "*.{MapGet,MapPost,MapPut,MapDelete,MapPatch,MapMethods}.$callback*"
    unless:
      parameter_type:
        - empty: true
        # An interface, other than IFormFile.
        - matches: "^I[A-Z](?!ormFile)"
        - starts_with:
            - Http
            - Claims
        - ends_with:
            - Context
            - Db
            - Service
            - Repository
            - Client
            - Connection
      parameter_annotations:
        contains: FromServices
    source: remote

  - match:
      - "{Response,HttpResponse,HttpResponseBase}.{Write,WriteAsync,StatusDescription=}"
      - "{Response,HttpResponse}.Output.Write*"
      - Html.Raw
      - "{HtmlString,MvcHtmlString,MarkupString}.new"
      - "*.InnerHtml="
      - "{Label,Literal}.Text="
    sink: xss

  - match:
      - Content
      - "{Controller,ControllerBase,Results}.Content"
    when:
      1 contentType:
        mentions: html
    shallow: true
    sink: xss

  - match:
      - Redirect
      - RedirectPermanent
      - "{Response,HttpResponse,HttpResponseBase,Results,Controller,ControllerBase}.{Redirect,RedirectPermanent}"
      - RedirectResult.new
    shallow: true
    sink: redirect

  - match: "*.IsLocalUrl"
    at: 0
    safe_if_true: redirect

  - match: Url.{Action,Page,RouteUrl}
    sanitizes: [redirect, xss]

  - match:
      - "{Response,HttpResponse,HttpResponseBase}.{AddHeader,AppendHeader,AppendCookie,SetCookie}"
      - "{Response,HttpResponse}.Cookies.Add"
    at: all
    sink: header

  - match:
      - PhysicalFile
      - "{Controller,ControllerBase}.PhysicalFile"
      - "{Response,HttpResponse}.{WriteFile,TransmitFile,SendFileAsync}"
      - "*.SaveAs"
    shallow: true
    sink: path

  - match: Session.{[]=,SetString}
    at: all
    sink: session

  - match: Session.{[]=,SetString}
    does: keep

  - match: Session.{[],GetString}
    does: recall

  - match: "{CookieOptions,HttpCookie}.Secure="
    when:
      0:
        equals: false
    reports: cookie-without-secure

  - match: "{CookieOptions,HttpCookie}.HttpOnly="
    when:
      0:
        equals: false
    reports: cookie-without-httponly

  - match: "*.{TryGetMimeType,TryGetContentType}"
    does: clean
