# Spring's HTTP clients: RestTemplate, RestClient and WebClient. The values of a URL template's variables are encoded,
# so only the template can choose the host.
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

  # The package names are long, so each step of a chain is given the short name again.
  - match: "{WebClient,RestClient}.**.{builder,create,mutate,baseUrl,build,get,post,put,patch,delete,head,method,uri}"
    type: WebClient

  # The reply is the other server's, whatever the request was built from.
  - match:
      - "{RestTemplate,RestOperations}.{getForObject,getForEntity,postForObject,postForEntity,patchForObject,exchange}"
      - "{WebClient,RestClient}.**.retrieve.**.{body,bodyToMono,bodyToFlux,toEntity,toEntityList}"
    does: clean
    source: open
