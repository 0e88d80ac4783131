# Checked against System.Linq.Dynamic.Core 1.7.
# Dynamic LINQ. Its methods have the names of LINQ's own, but take text. A predicate from input can test any column,
# as in SQL. An ordering from input is the library's usual purpose, and is not reported.
version: 1
language: csharp
models:
  - match: &queries "*.{Where,Any,All,Count,First,FirstOrDefault,Single,SingleOrDefault,Select,SelectMany,GroupBy}"
    when:
      file_imports:
        starts_with: System.Linq.Dynamic
      0 predicate selector:
        - has_known_text: true
        - type: string
    at: [0, predicate, selector]
    shallow: true
    sink: sql

  # The settings of the parser may come before the text.
  - match: *queries
    when:
      0:
        mentions: ParsingConfig
    at: 1
    shallow: true
    sink: sql

  - match: "{DynamicExpressionParser,DynamicExpression}.ParseLambda"
    at: [1, 2, 3, expression]
    when:
      1 2 3 expression:
        - has_known_text: true
        - type: string
    shallow: true
    sink: code
