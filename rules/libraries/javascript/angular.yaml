# Checked against @angular/platform-browser 21.2 and @angular/router 21.2.
# Angular and AngularJS.
version: 1
language: javascript
models:
  - match:
      - "{ActivatedRoute,ActivatedRouteSnapshot,$route,route}.**.{queryParams,queryParamMap,params,paramMap,fragment}"
      - $routeParams
      - $stateParams
      - $location.{search,hash}
    source: remote
    harmless_for: [ssrf, sql, nosql, include, header, polynomial-pattern]

  # inject(Service) stands for the service.
  - match: core.inject
    at: 0
    does: same

  - match:
      - "*.{bypassSecurityTrustHtml,bypassSecurityTrustScript}"
      - "*.{trustAsHtml,trustAsJs}"
      - $compile
    sink: xss

  - match: "*.{bypassSecurityTrustResourceUrl,bypassSecurityTrustUrl,trustAsResourceUrl,trustAsUrl}"
    when:
      0:
        starts_unknown: true
    sink: xss

  - match: Renderer2.setProperty
    when:
      1:
        one_of: [innerHTML, outerHTML, srcdoc]
    at: 2
    sink: xss

  - match:
      - DomSanitizer.sanitize
      - $sanitize
    # Only the context HTML removes markup.
    unless:
      0:
        from:
          ends_with: [SecurityContext.NONE, SecurityContext.STYLE, SecurityContext.URL]
    sanitizes: xss

  - match: HttpClient.{get,post,put,patch,delete}
    sanitizes: all
