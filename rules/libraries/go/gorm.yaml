# Checked against the source of GORM as of June 2026.
# GORM. A string in these places is SQL. A struct or a map is a set of bound conditions.
version: 1
language: go
models:
  - match:
      - gorm.**.{Raw,Exec,Where,Or,Not,Having,Select,Distinct,Pluck}
      - gorm.**.{Order,Group,Table,Joins,InnerJoins,Expr}
    unless:
      0: &bound
        is:
          - object
          - map
          - list
    shallow: true
    sink: sql

  # A condition may follow the destination. Even a primary key counts as SQL if it is given as a string.
  - match: gorm.**.{First,Last,Take,Find,FirstOrInit,FirstOrCreate,Delete,Preload}
    unless:
      1: *bound
    at: 1
    shallow: true
    sink: sql

  - match: gorm.clause.Expr.new
    at: SQL
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match: gorm.{DB,Open}.**.*
    sanitizes: all

  # Its text is judged above, and its values are bound.
  - match: gorm.Expr
    sanitizes: sql
