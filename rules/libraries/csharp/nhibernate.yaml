# Checked against NHibernate 5.7.
# NHibernate.
version: 1
language: csharp
models:
  - match:
      - "*.CreateSQLQuery"
      - "{ISession,IStatelessSession,OpenSession,GetCurrentSession,Session}.CreateQuery"
      - "{Expression,Restrictions}.Sql"
      - Projections.SqlProjection
    at: [0, queryString, sql]
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "{CreateQuery,CreateSQLQuery,CreateCriteria,IQuery}.**.{List,ListAsync,UniqueResult,UniqueResultAsync}"
      - ISession.{Get,GetAsync,Load,LoadAsync}
    sanitizes: all
