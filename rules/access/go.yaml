# net/http and Gin, with database/sql, GORM and Gorilla's sessions. See common.yaml for the notation.
version: 1
paths:
  request:
    - "{c,r}"
  input:
    - request.{Param,Params,Query,DefaultQuery,PostForm,DefaultPostForm,Form,FormValue,PostFormValue,PathValue,Body}
    - request.URL.Query
    - mux.Vars
    - chi.URLParam
    - ps.ByName
  # Middleware hands the user on in the context.
  user:
    - request.{Get,MustGet,GetString,GetInt,GetInt64,GetUint,Locals}
    - Context.Value
    - ctx.Value
  session:
    - sessions.Default
    - "{store,session_store}.Get"
    - "{store,session_store}.Get.Values"
  writes-session:
    - sessions.Default.Set
  renews-session:
    - "*.RenewToken"
  verifies-password:
    - bcrypt.CompareHashAndPassword
  runs-code:
    - exec.{Command,CommandContext}
  binds:
    - request.{Bind,ShouldBind}*
    - NewDecoder.Decode
    - json.Unmarshal

names:
  user: [GetSession]
  refuses: [Abort*]
  replies: [Encode, HTML, IndentedJSON, Execute, ExecuteTemplate]
  database: [Preload, WithContext]
  reads: [Model, Scan]

signs:
  always: [form-bodies]
  csrf-protection: [nosurf, CrossOriginProtection]
  attempt-limit: [httprate, tollbooth]
  server-sessions: [NewFilesystemStore, sessions/redis, sessions/memstore, redistore]
