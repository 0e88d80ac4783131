# The Gin web framework.
version: 1
language: go
models:
  - match:
      - gin.Context.{Query*,DefaultQuery,GetQuery*,Param,PostForm*,DefaultPostForm,GetPostForm*}
      - gin.Context.{GetHeader,Cookie,FormFile,GetRawData,Bind*,ShouldBind*}
    source: remote

  - match: gin.Context.Writer.{Write,WriteString}
    sink: xss

  # The second argument is the content type.
  - match: gin.Context.Data
    when:
      1:
        mentions: html
    at: 2
    sink: xss

  - match: gin.**.Context.Redirect
    at: 1
    shallow: true
    sink: redirect

  - match: gin.**.Context.{File,FileAttachment}
    shallow: true
    sink: path

  - match: gin.Context.SaveUploadedFile
    at: 1
    shallow: true
    sink: path
