# Zod, Joi and Yup. What has passed a schema has its types, so it cannot hold the operators of a query.
version: 1
language: javascript
models:
  - match:
      - zod.**.{parse,parseAsync,safeParse,safeParseAsync}
      - joi.**.{validate,validateAsync,attempt}
      - yup.**.{validate,validateSync,cast}
    sanitizes: nosql

  # These schemas admit no free text.
  - match:
      - zod.{z.,}{coerce.,}{number,boolean,bigint,date,enum,nativeEnum,literal,uuid}.**.{parse,parseAsync}
      - zod.{z.,}string.{uuid,cuid,cuid2,ulid,datetime}.**.{parse,parseAsync}
    sanitizes: all
