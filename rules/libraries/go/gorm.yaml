# GORM. What a query returns is the database's, whatever the query was built from.
version: 1
language: go
models:
  - match: gorm.**.{Query,QueryRow,Exec,Prepare,Queryx,QueryRowx,MustExec,Raw,Where,Order}
    shallow: true
    sink: sql
    sanitizes: all
