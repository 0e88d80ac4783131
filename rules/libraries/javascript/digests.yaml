# Packages whose results are digests, identifiers, dates or types, and so hold none of the text that they were given.
version: 1
language: javascript
models:
  - match:
      - "{md5,sha1,object-hash,ms,bytes}"
      - "{bcrypt,bcryptjs,argon2}.{hash,hashSync}"
      - uuid.{v3,v5}
      - jsonwebtoken.sign
      - "{mime,mime-types}.{lookup,extension,getType,getExtension}"
      - file-type.*
      - "{moment,dayjs}"
      - moment.{utc,unix,tz}
      - luxon.DateTime.from*
      - semver.{valid,clean,coerce}
    sanitizes: all

  # Whoever has the key wrote the claims of a token that passes.
  - match:
      - jsonwebtoken.verify
      - jose.jwtVerify
    sanitizes: all
