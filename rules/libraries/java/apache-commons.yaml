# Apache Commons: Codec, DbUtils, Exec, IO, Lang and Text.
version: 1
language: java
models:
  - match:
      - NumberUtils.{parse*,valueOf,fromString,to*}
      - DigestUtils.*
      - Hex.encodeHex*
    sanitizes: all

  - match: StringEscapeUtils.unescape*
    at: 0
    does: decode

  - match:
      - StringUtils.{isNumeric,isAlpha,isAlphanumeric}
      - NumberUtils.{isDigits,isParsable}
    at: 0
    safe_if_true: all

  - match: CommandLine.parse
    at: all
    sink: command

  - match: FileUtils.{read*,write*,delete*,forceDelete,open*}
    sink: path

  # The source of a copy may be a stream instead of a path.
  - match: FileUtils.{copy*,move*}
    unless:
      0:
        type:
          contains:
            - stream
            - Stream
    at: 0
    sink: path

  - match: FileUtils.{copy*,move*}
    at: 1
    sink: path

  - match: FilenameUtils.{getName,getBaseName,getExtension}
    sanitizes: path

  - match: SerializationUtils.deserialize
    sink: deserialization

  - match: RandomStringUtils.random*
    reports: predictable-random

  - match: "*.{escapeHtml,escapeHtml3,escapeHtml4,escapeXml,escapeXml10,escapeXml11,escapeEcmaScript}"
    sanitizes: xss

  - match: "*.escapeSql"
    sanitizes: sql-quotes

  - match: QueryRunner.{query*,update,execute,batchUpdate}
    shallow: true
    sink: sql
