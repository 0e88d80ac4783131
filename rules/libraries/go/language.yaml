version: 1
language: go
models:
  - {
      match: "int int8 int16 int32 int64 uint uint16 uint32 uint64 float32 float64 bool time.{Time,Duration} uuid.UUID",
      does: number,
    }
  - {
      match: "strconv.{Atoi,Parse*} uuid.{Parse,MustParse} net.ParseIP time.Parse* math.* hex.EncodeToString {sha256,sha512}.* cap",
      sanitizes: all,
    }
  - { match: "strconv.{Atoi,ParseInt,ParseUint} uuid.Parse", at: 0, safe_if_true: all }
  - { match: "os.Exit log.{Fatal,Fatalf,Fatalln}", does: exit }
  - { match: panic, at: 0, does: throw }
  - { match: recover, does: recover }

  # Strings.
  - { match: len, at: 0, does: size }
  - { match: "strings.Contains slices.Contains", at: all, does: contains }
  - { match: "strings.Contains", when: { 1: '^(\.\.[/\\]?|/)$' }, at: 0, safe_if_false: path }
  - { match: "strings.HasPrefix", at: all, does: starts-with }
  - { match: "strings.HasPrefix", at: 0, requires: dot-segments, safe_if_true: path }
  - {
      match: "strings.HasPrefix",
      when: { 1: '^(https?://[^/\x00]+/|/[^/\\\x00])' },
      at: 0,
      safe_if_true: [ssrf, redirect],
    }
  - { match: "strings.HasSuffix", at: all, does: ends-with }
  - { match: "strings.EqualFold", at: all, does: equals }
  - { match: "strings.ToUpper", at: 0, does: upper }
  - { match: "strings.ToLower", at: 0, does: lower }
  - { match: "strings.TrimSpace", at: 0, does: trim }
  - { match: "fmt.{Sprintf,Errorf}", at: all, does: format }
  - { match: "string any regexp.MustCompile url.{Parse,ParseRequestURI} reflect.ValueOf", at: 0, does: same }
  - { match: "reflect.**.{Elem,Interface}", does: same }
  - { match: "*.{FieldByName,MethodByName}", does: get-member }
  - { match: "{strings.Builder,bytes.Buffer,bytes.NewBuffer*}.Write*", does: store }
  - { match: "url.{QueryUnescape,PathUnescape} html.UnescapeString", at: 0, does: decode }

  # Collections.
  - { match: append, at: all, does: concat }
  - { match: delete, at: all, does: remove }
  - { match: "copy *.Read io.ReadFull", does: fill }
  - { match: "*.Store", does: put }
  - { match: "*.Load", does: get }
  - { match: "*.{PushBack,PushFront}", does: append }

  - { match: "os.{Args,Getenv,LookupEnv,Stdin} flag.{String,Arg,Args}", source: local }

  # Sinks of the standard library.
  - { match: "exec.Command syscall.Exec os.StartProcess", shallow: true, sink: command }
  - { match: exec.CommandContext, at: 1, shallow: true, sink: command }
  - { match: exec.Command, when: { 0: &shell '(^|/)((ba|z)?sh|cmd|powershell)(\.exe)?$' }, at: 1+, sink: command }
  - { match: exec.CommandContext, when: { 1: *shell }, at: 2+, sink: command }
  - {
      match: "{os,ioutil}.{Open,OpenFile,Create,ReadFile,WriteFile,Remove,RemoveAll,Mkdir,MkdirAll,ReadDir,Rename,Chmod}",
      shallow: true,
      sink: path,
      sanitizes: all,
    }
  - { match: "{filepath,path}.{Clean,Abs,EvalSymlinks,Join}", sanitizes: dot-segments }
  - { match: "{filepath,path}.{Base,Ext}", sanitizes: path }
  - { match: filepath.IsLocal, at: 0, safe_if_true: path }
  - {
      match: "{sql,sqlx,pgx,pgxpool,gorm,$db,$tx,db,DB}.**.{Query,QueryRow,Exec,Prepare,Queryx,QueryRowx,MustExec,Raw,Where,Order}",
      shallow: true,
      sink: sql,
      sanitizes: all,
    }
  - {
      match: "*.{QueryContext,QueryRowContext,ExecContext,PrepareContext} sqlx.**.{Select,Get}",
      at: 1,
      shallow: true,
      sink: sql,
      sanitizes: all,
    }
  - {
      match: "http.{Get,Post,PostForm,Head} http.{Client,DefaultClient}.{Get,Post,Head}",
      shallow: true,
      sink: ssrf,
      sanitizes: all,
    }
  - { match: "http.NewRequest net.Dial", at: 1, shallow: true, sink: ssrf }
  - { match: http.NewRequestWithContext, at: 2, shallow: true, sink: ssrf }
  - { match: "*.{Host,Hostname}", decides: [ssrf, redirect] }
  - { match: "url.{QueryEscape,PathEscape}", sanitizes: [xss, header, redirect, ssrf] }
  - {
      match: "html.EscapeString template.{HTMLEscapeString,JSEscapeString} json.Marshal* bluemonday.**.Sanitize",
      sanitizes: xss,
    }
  - { match: "template.{HTML,JS,HTMLAttr}", sink: xss }
  - { match: "template.New.**.Parse", shallow: true, sink: template }
  - { match: "regexp.{Compile,MustCompile,MatchString}", shallow: true, sink: regex }
  - { match: regexp.QuoteMeta, sanitizes: regex }
  - { match: "ldap*.**.NewSearchRequest", at: [0, 6], shallow: true, sink: ldap }
  - { match: "*.EscapeFilter", sanitizes: ldap }
  - { match: "{xmlquery,htmlquery}.{Find,FindOne,Query,QueryAll}", at: 1, shallow: true, sink: xpath }
  - { match: "math.rand.{Int*,Uint*,Float*,Read,New}", reports: predictable-random }
