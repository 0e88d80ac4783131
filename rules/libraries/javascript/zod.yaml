# Checked against zod 4.6.
# Zod, Joi and Yup. What has passed a schema has its types, so it cannot hold the operators of a query.
version: 1
language: javascript
models:
  # Joi's validate returns the value even if it failed, so this relies on the caller to look at the error.
  - match:
      - zod.**.{parse,parseAsync,safeParse,safeParseAsync}
      - joi.**.{validate,validateAsync,attempt}
      - yup.**.{validate,validateSync,cast}
    # These schemas let keys or values of any shape through.
    unless:
      receiver:
        from:
          matches: \.(any|unknown|mixed|passthrough|loose|looseObject|record|catchall|json)\b
    sanitizes: nosql

  # These schemas admit no free text.
  - match:
      - zod.{z.,}{coerce.,}{number,boolean,bigint,date,enum,nativeEnum,literal,uuid}.**.{parse,parseAsync}
      - zod.{z.,}string.{uuid,cuid,cuid2,ulid,datetime}.**.{parse,parseAsync}
    unless:
      receiver:
        from:
          matches: \.or\b
    sanitizes: all
