# Android: intents, content providers, WebView and SQLite. Whether another app can reach a component is declared in the
# manifest, so what a component receives is open input.
version: 1
language: java
models:
  - match:
      - "{Intent,getIntent}.{getStringExtra,getCharSequenceExtra,getStringArrayExtra,getStringArrayListExtra}"
      - "{Intent,getIntent}.{getParcelableExtra,getSerializableExtra,getByteArrayExtra,getBundleExtra,getExtras}"
      - "{Intent,getIntent}.{getData,getDataString,getClipData}"
      - ClipboardManager.getPrimaryClip
      - WebResourceRequest.getUrl
    source: open

  # Other apps call a provider, and any script in the page calls a bridge.
  - match:
      - ContentProvider.{query,insert,update,delete,openFile,openAssetFile,call}.$parameter
      - "@.**.JavascriptInterface.$parameter"
    source: open

  - match: Uri.parse
    at: 0
    does: same

  - match: "*.toUri"
    when:
      file_imports:
        starts_with: androidx.core.net
    does: same

  - match: Uri.encode
    sanitizes: [xss, header]

  # A second argument lists characters to leave as they are.
  - match: Uri.encode
    unless:
      1:
        contains: /
    sanitizes: [redirect, ssrf, path]

  - match: Uri.decode
    at: 0
    does: decode

  - match: "*.evaluateJavascript"
    sink: xss

  - match: "*.loadData"
    when:
      1:
        contains: html
    sink: xss

  - match: "*.loadDataWithBaseURL"
    at: 1
    sink: xss

  # Whoever chooses the start of the address can make it a script, or a page that calls the app's bridges.
  - match: "*.loadUrl"
    when:
      0:
        - starts_with: "javascript:"
        - starts_unknown: true
      file_imports:
        starts_with: android
    sink: xss

  - match:
      - TextUtils.htmlEncode
      - Html.escapeHtml
      - JSONObject.quote
    sanitizes: xss

  - match:
      - "*.{rawQuery,execSQL,compileStatement}"
      - SimpleSQLiteQuery.new
      - SupportSQLiteDatabase.query
      - SQLiteQueryBuilder.{appendWhere,setTables}
    shallow: true
    sink: sql

  # The table, the selection, and the clauses for groups, order and limit. The selection's arguments are bound.
  - match: "{SQLiteDatabase,getReadableDatabase,getWritableDatabase}.query"
    at: [0, 2, 4, 5, 6, 7]
    shallow: true
    sink: sql

  # With "distinct" in front, the table, the selection and the limit are at places that the model above leaves out.
  - match: "{SQLiteDatabase,getReadableDatabase,getWritableDatabase}.query"
    when:
      0:
        one_of: ["true", "false"]
    at: [1, 3, 8]
    shallow: true
    sink: sql

  - match: "{SQLiteDatabase,getWritableDatabase}.delete"
    at: [0, 1]
    shallow: true
    sink: sql

  - match: "{SQLiteDatabase,getWritableDatabase}.update"
    at: [0, 2]
    shallow: true
    sink: sql

  # What a query returns is the database's, whatever the query was built from.
  - match:
      - "*.rawQuery"
      - "{SQLiteDatabase,SupportSQLiteDatabase,getReadableDatabase,getWritableDatabase}.query"
    sanitizes: all

  - match: DatabaseUtils.sqlEscapeString
    sanitizes: sql

  - match: ParcelFileDescriptor.open
    sink: path

  - match: "{DexClassLoader,PathClassLoader}.new"
    sink: code
