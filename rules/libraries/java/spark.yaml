# Checked against the source of Spark as of July 2022.
# The Spark web framework. Its routes are usually imported statically, and its types have common names, so the models
# ask that the file imports it.
version: 1
language: java
models:
  - match: "{,Spark.,Service.}{get,post,put,patch,delete,head,before,after}.$callback0"
    when: &spark
      file_imports:
        starts_with: spark
    type: spark.Request

  - match: "{,Spark.,Service.}{get,post,put,patch,delete,head,before,after}.$callback1"
    when: *spark
    type: spark.Response

  - match:
      - Request.{params,splat,queryParams,queryParamsValues,queryParamOrDefault,queryMap,queryString}
      - Request.{body,bodyAsBytes,headers,cookie,cookies,pathInfo,uri,userAgent}
    when: *spark
    source: remote

  - match: Request.raw
    when: *spark
    type: HttpServletRequest

  - match: Response.raw
    when: *spark
    type: HttpServletResponse

  - match: Response.redirect
    when: *spark
    sink: redirect

  # The default content type is HTML.
  - match: Response.type
    when:
      0:
        not:
          contains: html
    tags: NotHtml

  - match: Response.body
    when: *spark
    unless:
      receiver:
        mentions: NotHtml
    sink: xss

  # What a route returns is the body. Its type may have been set elsewhere, so only text with a tag counts.
  - match: "{,Spark.,Service.}{get,post}.$return"
    when:
      file_imports:
        starts_with: spark
      0:
        matches: '<\w'
    shallow: true
    sink: xss
