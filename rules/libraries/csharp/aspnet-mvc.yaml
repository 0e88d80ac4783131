# Checked against the API reference of ASP.NET Core 10.
# Controllers and Razor Pages, in ASP.NET Core and in the MVC and Web API that came before it.
version: 1
language: csharp
models:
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
      - "{Controller,ControllerBase,ApiController,ODataController}.$parameter"
      - PageModel.{OnGet*,OnPost*,OnPut*,OnPatch*,OnDelete*}.$parameter
      - "@.{HttpGet,HttpPost,HttpPut,HttpDelete,HttpPatch,HttpHead,AcceptVerbs,Route,ApiController}.$parameter"
    unless:
      parameter_type:
        # An interface, other than an upload or a collection.
        - matches: "^I(?!Form|Enumerable|List|Collection|Dictionary|ReadOnly)[A-Z]"
        - matches: "^Http(?!PostedFile)"
        - starts_with: Claims
        - ends_with:
            - Context
            - Delegate
            - Manager
            - Service
      parameter_annotations:
        contains:
          - FromServices
          - FromKeyedServices
          - RegularExpression
          - AllowedValues
      enclosing_annotations:
        contains: "@NonAction "
    source: remote

  # A string is sent as plain text, unless it is given another type.
  - match: "{,Controller.,ControllerBase.,PageModel.}Content"
    when:
      1 contentType:
        mentions:
          contains: html
          ignore_case: true
    at: [0, content]
    shallow: true
    sink: xss

  # In MVC 5, it is sent as HTML.
  - match: "{,Controller.}Content"
    when:
      file_imports:
        equals: System.Web.Mvc
    unless:
      1 contentType:
        is: given
    shallow: true
    sink: xss

  # LocalRedirect throws for any other site.
  - match:
      - "{,Controller.,ControllerBase.,PageModel.}Redirect{,Permanent,PreserveMethod,PermanentPreserveMethod}"
      - RedirectResult.new
    at: [0, url]
    shallow: true
    sink: redirect

  - match: "*.{IsLocalUrl,IsUrlLocalToHost}"
    at: [0, url]
    safe_if_true: redirect

  # The URL is built from a route of this site, and its values are encoded.
  - match:
      - "{Url,IUrlHelper,UrlHelper}.{Action,ActionLink,Page,PageLink,RouteUrl,Link}"
      - LinkGenerator.Get{Path,Uri}By{Action,Page,Name,RouteValues}
    sanitizes: [redirect, xss, header, ssrf]

  - match:
      - "{,Controller.,ControllerBase.,PageModel.}PhysicalFile"
      - "{PhysicalFileResult,FilePathResult}.new"
    at: [0, physicalPath, fileName]
    shallow: true
    sink: path

  # In MVC 5, File reads any path. In ASP.NET Core it stays in the web root.
  - match: "{,Controller.}File"
    when:
      file_imports:
        equals: System.Web.Mvc
      0:
        - has_known_text: true
        - type:
            matches: '(^|\.)([sS]tring|Path\.\w+|MapPath)$'
    shallow: true
    sink: path

  # The users of ASP.NET Core Identity are the database's, and its tokens are its own.
  - match:
      - UserManager.{FindByIdAsync,FindByNameAsync,FindByEmailAsync,FindByLoginAsync}
      - UserManager.Generate{PasswordReset,EmailConfirmation,ChangeEmail,TwoFactor,User}TokenAsync
    sanitizes: all
