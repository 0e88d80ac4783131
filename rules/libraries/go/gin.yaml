# Checked against the source of Gin as of August 2026.
# The Gin web framework. Its Request and Writer are in standard/net-http.yaml.
version: 1
language: go
models:
  - match:
      - gin.Context.{Query,QueryArray,QueryMap,DefaultQuery,GetQuery,GetQueryArray,GetQueryMap,Param,Params}
      - gin.Context.{PostForm,PostFormArray,PostFormMap,DefaultPostForm,GetPostForm,GetPostFormArray,GetPostFormMap}
      - gin.Context.{GetHeader,Cookie,ContentType}
    source: remote
    sanitizes: nosql

  - match: gin.Context.{FormFile,MultipartForm,GetRawData}
    source: remote

  - match: gin.Context.{Bind*,ShouldBind*,MustBindWith}
    source: remote
    does: fill

  - match: gin.Context.Copy
    type: gin.Context

  - match: gin.Context.Header
    when:
      0:
        equals: content-type
        ignore_case: true
      1:
        contains: html
    tags: Html

  - match: gin.Context.Header
    when:
      0:
        equals: content-type
        ignore_case: true
    unless:
      1:
        contains: html
    tags: NotHtml

  # String sends plain text, unless the content type has been set.
  - match: Html.String
    at: 1+
    sink: xss

  # The second argument is the content type.
  - match: gin.Context.Data
    when:
      1:
        mentions:
          contains: html
          ignore_case: true
    at: 2
    sink: xss

  - match: gin.Context.Redirect
    at: 1
    shallow: true
    sink: redirect

  - match: gin.Context.{File,FileAttachment}
    shallow: true
    sink: path

  - match: gin.Context.SaveUploadedFile
    at: 1
    shallow: true
    sink: path

  # The last two arguments are the flags.
  - match: gin.Context.SetCookie
    when:
      5:
        equals: false
    reports: cookie-without-secure

  - match: gin.Context.SetCookie
    when:
      6:
        equals: false
    reports: cookie-without-httponly
