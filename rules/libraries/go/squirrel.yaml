# Checked against the source of Squirrel as of February 2024.
# Squirrel, a query builder. A string in these places is SQL. Conditions such as Eq bind their values.
version: 1
language: go
models:
  # The package is often imported with a dot, so its functions are also matched without its name.
  - match:
      - squirrel.**.{From,Into,Table,Join,LeftJoin,RightJoin,InnerJoin,CrossJoin}
      - squirrel.**.{Prefix,Suffix,Expr,Set,Insert,Replace,Update,Delete}
      - "{Select,Update,Delete}.**.{From,Join,LeftJoin}"
      - Expr
    shallow: true
    sink: sql

  # These take either a string or a condition, so only what is known to be text counts.
  - match:
      - squirrel.**.{Where,Having,JoinClause,Column,OrderByClause}
      - "{Select,Update,Delete}.**.{Where,Having}"
    when:
      0:
        has_known_text: true
    shallow: true
    sink: sql

  - match: squirrel.**.{Select,Columns,Options,OrderBy,GroupBy}
    at: all
    shallow: true
    sink: sql

  # The text is judged where it is added, and the values stay apart from it.
  - match:
      - squirrel.**.*
      - Expr
      - "*.{ToSql,MustSql}"
    sanitizes: sql
