# Checked against the source of the Spring Framework as of August 2026.
# Spring's HTTP clients: RestTemplate, RestClient and WebClient. The values of a URL template's variables are encoded,
# so they cannot change a host that the template names.
version: 1
language: java
models:
  - match:
      - "{RestTemplate,RestOperations}.{getForObject,getForEntity,postForObject,postForEntity,postForLocation}"
      - "{RestTemplate,RestOperations}.{put,patchForObject,delete,headForHeaders,optionsForAllow,execute}"
      - RequestEntity.{get,post,put,patch,delete,head}
      - RestTemplateBuilder.**.rootUri
      - "{WebClient,RestClient}.**.{create,baseUrl,uri}"
    shallow: true
    sink: ssrf

  # A RequestEntity holds its body too, and its URL has been judged above.
  - match: "{RestTemplate,RestOperations}.exchange"
    unless:
      0:
        mentions: RequestEntity
    shallow: true
    sink: ssrf

  # The first variable is the whole host.
  - match: "{RestTemplate,RestOperations}.{getForObject,getForEntity}"
    when:
      0: &variable-host
        matches: '^https?://\{\w+\}([:/]|$)'
    at: 2
    shallow: true
    sink: ssrf

  - match: "{WebClient,RestClient}.**.uri"
    when:
      0: *variable-host
    at: 1
    shallow: true
    sink: ssrf

  # The package names are long, so each step of a chain is given the short name again.
  - match: "{WebClient,RestClient}.**.{builder,create,mutate,baseUrl,build,get,post,put,patch,delete,head,method,uri}"
    type: WebClient

  # The reply is the other server's, whatever the request was built from.
  - match:
      - "{RestTemplate,RestOperations}.{getForObject,getForEntity,postForObject,postForEntity,patchForObject,exchange}"
      - "{WebClient,RestClient}.**.retrieve.**.{body,bodyToMono,bodyToFlux,toEntity,toEntityList}"
    does: clean
    source: open
