# Angular.
version: 1
language: javascript
models:
  - match: "{ActivatedRoute,$route,route}.**.{queryParams,queryParamMap,params,paramMap,fragment}"
    source: remote

  # inject(Service) stands for the service.
  - match: core.inject
    at: 0
    does: same

  - match:
      - "*.{bypassSecurityTrustHtml,bypassSecurityTrustScript}"
      - "*.{bypassSecurityTrustResourceUrl,bypassSecurityTrustUrl}"
    sink: xss
