version: 1
language: java

frameworks:
  - name: spring
    keywords:
      - Controller
      - RestController
      - RequestMapping
      - GetMapping
      - PostMapping
      - PutMapping
      - DeleteMapping
      - HttpSecurity
      - ServerHttpSecurity
      - InterceptorRegistry
      - RouterFunction
      - OncePerRequestFilter

    conventions:
      any_path: [anyRequest, anyExchange]

    calls:
      # Spring Security. Each HttpSecurity builds one chain of filters, and a request goes through the first that fits.
      - match:
          - "{HttpSecurity,ServerHttpSecurity}.{securityMatcher,antMatcher,mvcMatcher}"
          - security.ChainMatchers.{requestMatchers,antMatchers,mvcMatchers}
        does: configure
        on: policy
        operands:
          path: all
        options: [appends]

      - match: HttpSecurity.{securityMatchers,requestMatchers}
        does: configure
        on: policy
        operands:
          body: 0
        type: security.ChainMatchers

      - match: "{HttpSecurity,ServerHttpSecurity}.{authorizeHttpRequests,authorizeRequests,authorizeExchange}"
        does: configure
        on: policy
        operands:
          body: 0
        type: security.Rules

      # A chain checks CSRF tokens unless that is turned off.
      - match: "{HttpSecurity,ServerHttpSecurity}.{authorizeHttpRequests,authorizeRequests,authorizeExchange}"
        does: guard
        on: policy
        name: CsrfFilter
        kind: csrf

      - match: security.Rules.{requestMatchers,antMatchers,mvcMatchers,pathMatchers,matchers}
        does: rule
        operands:
          path: all
          methods: 0
        type: security.Rule

      - match: security.Rules.{anyRequest,anyExchange}
        does: rule
        type: security.Rule

      - match: security.Rule.{permitAll,anonymous}
        does: guard
        kind: public
        type: security.Rules

      - match: security.Rule.{authenticated,fullyAuthenticated,rememberMe}
        does: guard
        kind: authentication
        type: security.Rules

      - match:
          - security.Rule.{hasRole,hasAnyRole,hasAllRoles,hasAuthority,hasAnyAuthority,hasAllAuthorities}
          - security.Rule.{hasIpAddress,access,denyAll}
        does: guard
        kind: authorization
        type: security.Rules

      - match: "{HttpSecurity,ServerHttpSecurity}.csrf"
        does: configure
        on: policy
        operands:
          body: 0
        type: security.Csrf

      - match: security.Csrf.disable
        does: guard
        name: csrf.disable
        kind: csrf-exempt
        type: HttpSecurity

      - match: security.Csrf.{ignoringRequestMatchers,ignoringAntMatchers}
        does: guard
        operands:
          path: all
        kind: csrf-exempt

      - match: "{HttpSecurity,ServerHttpSecurity}.{addFilter,addFilterBefore,addFilterAfter,addFilterAt}"
        does: guard
        on: policy
        operands:
          guards: 0

      # Kotlin's form: http { authorizeHttpRequests { authorize("/admin/**", hasRole("ADMIN")) } }.
      - match: HttpSecurity ServerHttpSecurity web.**.{HttpSecurity,ServerHttpSecurity} HttpSecurity.invoke
        does: configure
        operands:
          router: receiver $callee
          body: 0

      - match: authorize
        does: rule
        on: current
        operands:
          path: all
          methods: 0
          guards: $last

      # In that form, Keel does not see whether the check is turned off.
      - match: authorizeHttpRequests authorizeRequests authorizeExchange
        does: guard
        on: current
        name: CsrfFilter
        kind: csrf
        options: [conditional]

      - match: authorizeHttpRequests authorizeRequests authorizeExchange
        does: configure
        on: current
        operands:
          body: 0

      - match: security.*.and
        does: configure
        type: HttpSecurity

      - match: "{HttpSecurity,ServerHttpSecurity}.* security.{Csrf,Rules}.*"
        does: configure

      - match:
          - AntPathRequestMatcher AntPathRequestMatcher.antMatcher antMatcher
          - ServerWebExchangeMatchers.pathMatchers
        does: value
        operands:
          value: 0

      - match: arrayOf listOf setOf {List,Set}.of Arrays.asList
        does: value
        operands:
          value: $all

      # These match Spring Boot's own endpoints and files, at their default paths.
      - match: EndpointRequest.{to,toAnyEndpoint,toLinks} EndpointRequest.toAnyEndpoint.excluding
        does: value
        path: /actuator/**

      - match: PathRequest.toH2Console
        does: value
        path: /h2-console/**

      - match: InterceptorRegistry.addInterceptor
        does: group
        on: global
        operands:
          guards: 0
        type: spring.Interceptor

      - match: spring.Interceptor.addPathPatterns
        does: configure
        operands:
          path: all
        options: [appends]

      - match: spring.Interceptor.excludePathPatterns
        does: configure
        operands:
          excluded_path: all

      # Functional endpoints. SpringdocRouteBuilder adds documentation as a last argument.
      - match: "{RouterFunctions,SpringdocRouteBuilder}.route"
        does: group
        on: nothing
        type: spring.Routes

      - match: spring.Routes.{GET,POST,PUT,PATCH,DELETE,HEAD,OPTIONS}
        does: route
        operands:
          path: 0
          handler: $function
        methods: [named]
        options: [returns-receiver]

      - match: spring.Routes.{filter,before}
        does: guard
        operands:
          guards: 0

      - match: spring.Routes.build
        does: configure

    declarations:
      - match: "@.{Controller,RestController}"
        does: controller

      - match: "@.RequestMapping"
        does: route
        operands:
          path: all value path
          methods: method

      - match: "@.{Get,Post,Put,Patch,Delete}Mapping"
        does: route
        operands:
          path: all value path
        methods: [named]

    guards:
      public:
        - "@.{PermitAll,permitAll}"
        - "@.PreAuthorize.{permitAll,isAnonymous}"
        - "@.Secured.IS_AUTHENTICATED_ANONYMOUSLY"
      authentication:
        - authenticated fullyAuthenticated
        - "@.PreAuthorize.{isAuthenticated,isFullyAuthenticated}"
      authorization:
        - hasRole hasAnyRole hasAuthority hasAnyAuthority denyAll
        - "@.{PreAuthorize,PostAuthorize,Secured,RolesAllowed,DenyAll}"
      rate-limit:
        - io.github.resilience4j.**.RateLimiter
      none:
        - "{io.swagger,springfox,org.springdoc,lombok,java.lang}.**.*"
        - "@.{ResponseBody,ResponseStatus,CrossOrigin,Validated,Valid,Transactional,Cacheable,CacheEvict,Order}"
        - "@.{Override,Deprecated,Suppress,SuppressWarnings,Throws,Component,Profile,ConditionalOn*,Slf4j}"

    inputs:
      none: ["@.{AuthenticationPrincipal,RequestAttribute,SessionAttribute,Value}"]
      path: ["@.PathVariable", ServerRequest.pathVariable]
      query: [ServerRequest.queryParam]
      body: ["@.{RequestBody,RequestPart}", $type.MultipartFile, "ServerRequest.{body,bodyToMono}"]
      header: ["@.RequestHeader", HttpServletRequest.getHeader]
      cookie: ["@.CookieValue", HttpServletRequest.getCookies]
      request:
        - "@.{RequestParam,ModelAttribute}"
        - $type.{$class,$enum,String,int,long,boolean,Int,Integer,Long,Boolean}
        - HttpServletRequest.{getParameter,getParameterValues}
