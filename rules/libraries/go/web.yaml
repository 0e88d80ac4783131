# net/http, Gin and Echo.
version: 1
language: go
models:
  - match: >-
      {http,Context}.Request.{FormValue,PostFormValue,FormFile,Form,PostForm,MultipartForm,Header,Body,Cookie,Cookies,Referer,UserAgent,PathValue,RequestURI}
      {http,Context}.Request.URL.{Query,Path,RawQuery,String} mux.Vars chi.**.URLParam
      gin.Context.{Query*,DefaultQuery,GetQuery*,Param,PostForm*,DefaultPostForm,GetPostForm*,GetHeader,Cookie,FormFile,GetRawData,Bind*,ShouldBind*}
      echo.**.Context.{QueryParam*,Param,FormValue,Bind}
    source: remote
  - { match: "http.ResponseWriter.Write gin.Context.Writer.{Write,WriteString}", sink: xss }
  - {
      match: "fmt.{Fprint,Fprintf,Fprintln} io.WriteString",
      when: { 0: 'ResponseWriter$|Context\.Writer$' },
      at: 1+,
      sink: xss,
    }
  - { match: "gin.Context.Data", when: { 1: html }, at: 2, sink: xss }
  - { match: "echo.**.Context.HTML", at: 1, sink: xss }
  - { match: http.Redirect, at: 2, shallow: true, sink: redirect }
  - { match: "{gin,echo}.**.Context.Redirect", at: 1, shallow: true, sink: redirect }
  - { match: http.ServeFile, at: 2, shallow: true, sink: path }
  - { match: "{gin,echo}.**.Context.{File,FileAttachment}", shallow: true, sink: path }
  - { match: gin.Context.SaveUploadedFile, at: 1, shallow: true, sink: path }
  - { match: "http.ResponseWriter.Header.{Set,Add}", at: 0, shallow: true, sink: header }
  - { match: http.Cookie.new, when: { Secure: "^false$" }, reports: cookie-without-secure }
  - { match: http.Cookie.new, when: { HttpOnly: "^false$" }, reports: cookie-without-httponly }
