# Checked against the source of OrmLite as of December 2022.
# ServiceStack. A service has a method for each HTTP verb, which takes the request as one object.
version: 1
language: csharp
models:
  - match: "{Service,IService}.{Any,Get,Post,Put,Patch,Delete}{,Async}.$parameter"
    when:
      file_imports:
        starts_with: ServiceStack
    source: remote

  - match: HttpResult.Redirect
    sink: redirect

  # OrmLite.
  - match:
      - "*.{SqlList,SqlColumn,SqlScalar,ExecuteSql,ExecuteNonQuery}{,Async}"
      - "*.Unsafe{Select,From,Where,And,Or,GroupBy,Having,OrderBy,OrderByDescending}"
    when:
      file_imports:
        starts_with: ServiceStack
      0:
        - has_known_text: true
        - type: string
    shallow: true
    sink: sql
