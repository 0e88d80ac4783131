version: 1
language: csharp

frameworks:
  - name: aspnet-core
    keywords:
      - Microsoft.AspNetCore.Mvc
      - Microsoft.AspNetCore.Builder
      - Microsoft.AspNetCore.Authorization
      - ControllerBase
      - IActionResult
      - HttpGet
      - HttpPost
      - WebApplication
      - IEndpointRouteBuilder
      - RouteGroupBuilder
      - FallbackPolicy
      - SetFallbackPolicy

    conventions:
      controller_suffix: Controller
      hooks: [OnActionExecuting, OnActionExecutionAsync]
      absolute_prefixes: [~/, /]
      default_path: "[controller]/[action]"

    calls:
      - match: WebApplication.Create WebApplication.Create*Builder.Build WebApplicationBuilder.Build
        does: application
        type: WebApplication

      - match: "*.UseEndpoints"
        does: group
        on: application
        operands:
          body: 0

      - match: "*.MapGroup"
        does: group
        operands:
          path: 0 prefix
        type: aspnet.Endpoint

      - match: "*.Map{Get,Post,Put,Patch,Delete}"
        does: route
        operands:
          path: 0 pattern
          handler: 1 handler
        methods: [named]
        type: aspnet.Endpoint

      - match: "*.MapMethods"
        does: route
        operands:
          path: 0
          methods: 1
          handler: 2
        type: aspnet.Endpoint

      - match: "{WebApplication,IEndpointRouteBuilder,RouteGroupBuilder,aspnet.Endpoint}.Map"
        does: route
        operands:
          path: 0
          handler: 1
        type: aspnet.Endpoint

      - match: "*.{MapHub,MapHealthChecks}"
        does: route
        operands:
          path: 0
          handler: $callee
        type: aspnet.Endpoint

      # What is added to the result applies to all controllers.
      - match: "*.{MapControllers,MapControllerRoute,MapDefaultControllerRoute}"
        does: configure
        on: application
        type: aspnet.Endpoint

      - match: "*.{RequireAuthorization,AllowAnonymous,RequireRateLimiting,DisableAntiforgery}"
        does: guard

      - match: "*.{AddEndpointFilter,AddEndpointFilterFactory}"
        does: guard
        operands:
          guards: 0 $type

      - match: aspnet.Endpoint.*
        does: configure

      # The fallback policy applies to every endpoint that has no policy of its own.
      - match: "*.FallbackPolicy= *.SetFallbackPolicy"
        does: guard
        on: global
        name: FallbackPolicy
        kind: authentication

      - match: "*.Filters.{Add,AddService}"
        does: guard
        on: global
        operands:
          guards: 0 $type

      - match: "*.UseMiddleware"
        does: guard
        on: global
        operands:
          guards: $type

      - match: "{WebApplication,IApplicationBuilder}.Use"
        does: guard
        on: global
        operands:
          guards: 0

      - match: "*.GlobalLimiter="
        does: guard
        on: global
        kind: rate-limit

    declarations:
      - match: "{Controller,ControllerBase}.$subclass @.{ApiController,Controller}"
        does: controller
        options: [public-methods]

      - match: "@.{NonAction,NonController}"
        does: exclude

      - match: "@.Route"
        does: route
        operands:
          path: 0 template

      - match: "@.IRouteTemplateProvider"
        does: route
        operands:
          path: Template

      - match: "@.Http{Get,Post,Put,Patch,Delete,Head,Options}"
        does: route
        operands:
          path: 0 template
        methods: [named]

      - match: "@.AcceptVerbs"
        does: route
        operands:
          methods: all
          path: Route

      - match: "@.{ServiceFilter,TypeFilter}"
        does: guard
        operands:
          guards: 0

    guards:
      authentication:
        - "@.{Authorize,AuthorizeFilter,RequireAuthorization}"
        - "@.Authorize.AuthenticationSchemes"
      authorization:
        # With an argument, these name a policy or roles.
        - "@.{Authorize,RequireAuthorization}.*"
      public:
        - "@.AllowAnonymous"
      csrf:
        - "@.{ValidateAntiForgeryToken,AutoValidateAntiforgeryToken}"
      csrf-exempt:
        - "@.{IgnoreAntiforgeryToken,DisableAntiforgery}"
      rate-limit:
        - "@.{EnableRateLimiting,RequireRateLimiting}"
      none:
        - "@.{Produces*,Consumes,ApiExplorerSettings,ApiVersion,Swagger*,Tags,Endpoint*,Obsolete,SuppressMessage}"
        - "@.{ResponseCache,OutputCache,EnableCors,DisableCors,*RequestSizeLimit,RequestFormLimits,Area,ActionName}"

    inputs:
      none: ["@.{FromServices,FromKeyedServices}", "$type.*{Context,Db,Service,Manager,Repository}"]
      path: ["@.FromRoute"]
      query: ["@.FromQuery", Request.Query]
      body: ["@.{FromBody,FromForm}", $type.IFormFile, "Request.{Form,Body}"]
      header: ["@.FromHeader", Request.Headers]
      cookie: [Request.Cookies]
      request: ["$type.{$class,$enum,string,int,long,bool,double,decimal,Guid,DateTime}"]
