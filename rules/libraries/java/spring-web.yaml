# Checked against the source of the Spring Framework as of August 2026.
# The controllers of Spring Web MVC, whose annotations WebFlux shares.
version: 1
language: java
models:
  # The framework rejects a value that does not match its @Pattern.
  - match:
      - "@.**.{RequestParam,PathVariable,RequestBody,RequestHeader}"
      - "@.**.{CookieValue,RequestPart,ModelAttribute,MatrixVariable}"
    unless:
      parameter_annotations:
        matches: '\bPattern\b'
    source: remote

  # Any other parameter is bound from the request too, unless the framework or a resolver supplies it. A resolver is
  # known by an annotation that is not a constraint. An annotation that a program composes from one of Spring's usually
  # keeps its name as an ending.
  - match: "@.**.*{Request,Get,Post,Put,Delete,Patch}Mapping.$parameter"
    when:
      parameter_annotations:
        matches: "^((Valid|Validated|NotNull|NotBlank|NotEmpty|Nullable|NonNull|Size|Parameter|ApiParam) ?)*$"
    unless:
      parameter_type:
        - matches: "(Servlet|Web|ServerHttp)(Request|Response)$"
        - ends_with:
            - Session
            - Principal
            - Authentication
            - AuthenticationToken
            - UriComponentsBuilder
        - one_of:
            - ServerWebExchange
            - Model
            - ModelMap
            - ModelAndView
            - Map
            - RedirectAttributes
            - BindingResult
            - Errors
            - SessionStatus
            - HttpMethod
            - Locale
            - TimeZone
            - ZoneId
            - Pageable
            - Writer
            - PrintWriter
            - OutputStream
            - PushBuilder
    source: remote

  - match:
      - "*WebRequest.{getParameter,getParameterValues,getParameterMap,getParameterNames,getHeader,getHeaderValues}"
      - "{MultipartRequest,MultipartHttpServletRequest}.{getFile,getFiles,getFileMap,getMultiFileMap,getFileNames}"
      - MultipartFile.{getOriginalFilename,getInputStream,getBytes,getContentType}
      - ServletRequestUtils.{getStringParameter,getRequiredStringParameter,getStringParameters}
      - UrlPathHelper.{getPathWithinApplication,getLookupPathForRequest,getRequestUri}
      - WebUtils.getCookie
    source: remote

  - match: "{MultipartFile,getFile}.transferTo"
    sink: path

  - match: MultipartFile.getSize
    does: clean

  # A response is taken for HTML if its text has a tag, unless the handler or the builder names another type.
  - match:
      - ResponseEntity.{new,ok}
      - ResponseEntity.**.body
      - "@.**.{RequestMapping,GetMapping,PostMapping}.$return"
    when:
      0:
        matches: '<\w'
    unless:
      enclosing_annotations: &produces-other-type
        matches: 'produces\s*=(?![^)]*(html|HTML))'
      receiver:
        mentions: .contentType
    shallow: true
    sink: xss

  - match: ResponseEntity.**.contentType
    when:
      0:
        mentions:
          contains: html
          ignore_case: true
    type: HtmlEntity

  - match: HtmlEntity.**.body
    shallow: true
    sink: xss

  # A string is sent in the type that the client prefers, and a browser that follows a link prefers HTML.
  - match: "@.**.{GetMapping,RequestMapping}.$return"
    when:
      return_type:
        equals: String
      enclosing_annotations:
        matches: '@(RestController|ResponseBody)\b'
    unless:
      enclosing_annotations: &is-no-page
        - *produces-other-type
        # A link cannot make these requests.
        - matches: '@(Post|Put|Patch|Delete)Mapping|RequestMethod\.(POST|PUT|PATCH|DELETE)'
    shallow: true
    sink: xss

  - match:
      - ResponseEntity.{new,ok}
      - ResponseEntity.**.body
    when:
      0:
        - has_known_text: true
        - type: String
        - from:
            matches: String(Builder|Buffer)\..*toString$
      enclosing_annotations:
        matches: '@\w*(Get|Request)Mapping\b'
    unless:
      enclosing_annotations: *is-no-page
      receiver:
        mentions:
          - .contentType
          - .header
      # These may be headers that name another type.
      2:
        is: given
    shallow: true
    sink: xss

  # A view name in which input comes directly after "redirect:". After one slash, input can add the second.
  - match:
      - "@.**.{RequestMapping,GetMapping,PostMapping,PutMapping,DeleteMapping,PatchMapping}.$return"
      - ModelAndView.{new,setViewName}
    when:
      0:
        known_start:
          - "redirect:"
          - "redirect:/"
    shallow: true
    sink: redirect

  # In any other view name, input chooses the template or the page to forward to.
  - match:
      - "@.**.{RequestMapping,GetMapping,PostMapping}.$return"
      - ModelAndView.{new,setViewName}
    when:
      0:
        known_start:
          matches: '^(forward:[\w/-]*|[\w/-]+/)$'
    unless:
      enclosing_annotations:
        matches: '@(RestController|ResponseBody)\b'
    shallow: true
    sink: path

  - match:
      - RedirectView.{new,setUrl}
      - "{HttpHeaders,getHeaders}.setLocation"
      - ResponseEntity.**.location
    shallow: true
    sink: redirect

  - match:
      - "{HttpHeaders,getHeaders}.{add,set,put}"
      - ResponseEntity.**.header
    when: &names-location
      0:
        - equals: Location
          ignore_case: true
        - from:
            ends_with: .LOCATION
    at: 1
    sink: redirect

  # The list of a header's values is the one that will be sent.
  - match: HttpHeaders.get
    when: *names-location
    type: LocationValues

  - match: LocationValues.add
    sink: redirect

  - match: "{ResponseCookie,ResponseCookieBuilder}.**.secure"
    when:
      0:
        equals: false
    reports: cookie-without-secure

  - match: "{ResponseCookie,ResponseCookieBuilder}.**.httpOnly"
    when:
      0:
        equals: false
    reports: cookie-without-httponly

  - match: HtmlUtils.htmlUnescape
    at: 0
    does: decode

  - match: UriUtils.decode
    at: 0
    does: decode

  - match:
      - "*.{htmlEscape,htmlEscapeDecimal,htmlEscapeHex}"
      - JavaScriptUtils.javaScriptEscape
    sanitizes: xss

  - match: UriUtils.{encode,encodePathSegment}
    sanitizes: [xss, header, redirect, ssrf, path]

  # These leave slashes as they are.
  - match: UriUtils.{encodePath,encodeQuery,encodeQueryParam,encodeFragment}
    sanitizes: [xss, header]

  - match: ContentDisposition.**.filename
    sanitizes: header

  # These parts of a URL cannot change its host, so the result stands for the builder as it was.
  - match:
      - "{UriComponentsBuilder,ServletUriComponentsBuilder,UriBuilder}.**.{path,pathSegment,replacePath,fragment}"
      - "{UriComponentsBuilder,ServletUriComponentsBuilder,UriBuilder}.**.{query,queryParam,queryParams}"
      - "{UriComponentsBuilder,ServletUriComponentsBuilder,UriBuilder}.**.{queryParamIfPresent,replaceQueryParam}"
    at: receiver
    does: same

  # Neither can the values of a template's variables, unless a variable is seen to stand before the path.
  - match: "{UriComponentsBuilder,ServletUriComponentsBuilder,UriBuilder}.**.{fromUriString,fromHttpUrl,host}"
    when:
      0:
        matches: '^([^/]*//)?[^/?#]*\{'
    type: UriWithVariableHost

  - match: "{UriComponentsBuilder,ServletUriComponentsBuilder,UriBuilder}.**.{build,buildAndExpand,expand}"
    unless:
      receiver:
        from:
          contains: UriWithVariableHost
    at: receiver
    does: same
