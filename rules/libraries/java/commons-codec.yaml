# Checked against Commons Codec 1.15.
# Apache Commons Codec. Spring has a DigestUtils too.
version: 1
language: java
models:
  - match:
      - DigestUtils.{md5,md5Hex,md5DigestAsHex,sha,shaHex,sha1,sha1Hex,sha256,sha256Hex,sha384Hex,sha512,sha512Hex}
      - HmacUtils.**.{hmac,hmacHex}
      - Hex.{encodeHex,encodeHexString}
      - Base64.encodeBase64URLSafeString
    sanitizes: all

  - match:
      - Hex.decodeHex
      - Base64.decodeBase64
    at: 0
    does: decode
