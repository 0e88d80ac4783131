# Only the names were checked, against bcryptjs 3.0 and uuid 14.0.
# Packages whose results are digests, and so hold none of the text that they were given.
version: 1
language: javascript
models:
  - match:
      - "{md5,sha1,object-hash}"
      - "{bcrypt,bcryptjs,argon2}.{hash,hashSync}"
      - uuid.{v3,v5}
    sanitizes: all
