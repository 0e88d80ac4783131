# Checked against the source of Beego as of March 2026.
# The Beego web framework and its ORM.
version: 1
language: go
models:
  - match:
      - beego.**.Controller.{GetString,GetStrings,Input}
      - beego.**.Input.{Query,Param,Params,Header,Cookie,Referer,Refer,UserAgent,URI,URL}
      - beego.**.{Ctx,Context}.GetCookie
    source: remote
    sanitizes: nosql

  - match:
      - beego.**.Controller.{GetFile,GetFiles}
      - beego.**.Input.{RequestBody,CopyBody}
    source: remote

  - match: beego.**.Controller.{ParseForm,Bind,BindJSON,BindXML,BindForm,BindYAML}
    source: remote
    does: fill

  - match: beego.**.Ctx.Request
    type: http.Request

  - match:
      - beego.**.{Ctx.WriteString,Context.WriteString,Output.Body}
      - beego.**.Str2html
    sink: xss

  - match: beego.**.Controller.Redirect
    shallow: true
    sink: redirect

  - match: beego.**.{Ctx,Context}.Redirect
    at: 1
    shallow: true
    sink: redirect

  - match: beego.**.Output.Download
    shallow: true
    sink: path

  - match: beego.**.Controller.SaveToFile
    at: 1
    shallow: true
    sink: path

  - match: beego.**.Controller.{Abort,CustomAbort,StopRun}
    does: exit

  # The package's name is long, so each step of a chain is given a short name.
  - match:
      - beego.**.orm.{NewQueryBuilder,QueryBuilder}
      - BeegoQueryBuilder.*
    type: BeegoQueryBuilder

  - match:
      - beego.**.orm.**.Raw
      - BeegoQueryBuilder.{Where,And,Or,Having}
    shallow: true
    sink: sql

  # The builder joins these into the statement as they are.
  - match: BeegoQueryBuilder.{Select,From,InnerJoin,LeftJoin,RightJoin,On,In,OrderBy,GroupBy,Set,Values}
    at: all
    shallow: true
    sink: sql

  - match: beego.**.orm.**.FilterRaw
    at: 1
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: beego.**.orm.**.{Raw,Filter,FilterRaw,Exclude,Read}
    sanitizes: all
