version: 1
defaults:
  language: [kotlin, java]
rules:
  - id: android.javascript-bridge
    title: Native object exposed to web content
    cwe: 749
    severity: medium
    precision: medium
    message: Every frame that the view loads can call its methods.
    fix: Use addWebMessageListener with a list of origins.
    pattern: ".addJavascriptInterface(...)"
    must_match: webView.addJavascriptInterface(Bridge(this), "app")
    must_not_match: WebViewCompat.addWebMessageListener(webView, "app", setOf("https://example.com"), listener)

  - id: android.file-urls-read-everything
    title: Local pages may read any origin
    cwe: 200
    severity: high
    message: A downloaded HTML file can read the app's private files and send them away.
    fix: Leave this off, and serve assets with WebViewAssetLoader.
    pattern:
      - allowUniversalAccessFromFileURLs|allowFileAccessFromFileURLs = true
      - ".setAllowUniversalAccessFromFileURLs|setAllowFileAccessFromFileURLs(true)"
    must_match: webView.settings.allowUniversalAccessFromFileURLs = true
    must_not_match: webView.settings.allowFileAccess = false

  - id: android.ignores-certificate-error
    title: Certificate errors ignored in a web view
    cwe: 295
    severity: high
    message: Whoever is on the network can pose as any site.
    fix: Call cancel.
    pattern: ".proceed()"
    function_has: onReceivedSslError
    must_match:
      - |
        fun onReceivedSslError(view: WebView, handler: SslErrorHandler, error: SslError) {
            handler.proceed()
        }
    must_not_match:
      - |
        fun onReceivedSslError(view: WebView, handler: SslErrorHandler, error: SslError) {
            handler.cancel()
        }

  - id: android.world-readable
    title: Storage open to all apps
    cwe: 276
    severity: high
    message: Every other app on the device can read or change it.
    fix: Use MODE_PRIVATE, and share through a FileProvider.
    pattern: MODE_WORLD_READABLE|MODE_WORLD_WRITEABLE
    must_match: val prefs = getSharedPreferences("auth", Context.MODE_WORLD_READABLE)
    must_not_match: val prefs = getSharedPreferences("auth", Context.MODE_PRIVATE)

  - id: android.mutable-implicit-intent
    title: Mutable pending intent without a target
    cwe: 927
    severity: high
    message: The app that receives it can fill in a target, and act with this app's permissions.
    fix: Name the component, and use FLAG_IMMUTABLE.
    pattern: PendingIntent.get*($CONTEXT, $CODE, $INTENT/^(new )?Intent\([^,]*\)$/, $FLAGS/FLAG_MUTABLE/)
    unless: setPackage|setClass|setComponent
    must_match: val pending = PendingIntent.getBroadcast(this, 0, Intent(ACTION_SYNC), PendingIntent.FLAG_MUTABLE)
    must_not_match: val pending = PendingIntent.getBroadcast(this, 0, Intent(this, Sync::class.java), PendingIntent.FLAG_IMMUTABLE)

  - id: android.password-in-preferences
    title: Password kept in plain preferences
    cwe: 312
    severity: medium
    precision: medium
    message: Backups and rooted devices reveal it.
    fix: Store a token encrypted with a Keystore key.
    pattern: '.putString("/(?i)passw(or)?d$/", $DYNAMIC)'
    file_has: getSharedPreferences|getDefaultSharedPreferences|SharedPreferences
    file_lacks: EncryptedSharedPreferences
    must_match: getSharedPreferences("auth", 0).edit().putString("password", password).apply()
    must_not_match: getSharedPreferences("auth", 0).edit().putString("user", name).apply()

  # Where input reaches the text, data flow reports this rule's and the next one's flaws with their real severity.
  - id: kotlin.sql-from-text
    title: SQL built by joining text
    cwe: 89
    severity: low
    precision: medium
    message: A value with a quote in it changes the statement.
    fix: Use ? placeholders, and pass the values separately.
    language: kotlin
    pattern: ".rawQuery|execSQL|executeQuery|executeUpdate|prepareStatement|createNativeQuery($JOINED, ...)"
    must_match:
      - db.rawQuery("SELECT * FROM notes WHERE title = '${title}'", null)
      - db.execSQL("DELETE FROM notes WHERE id = $id")
    must_not_match: db.rawQuery("SELECT * FROM $TABLE WHERE title = ?", arrayOf(title))

  - id: kotlin.command-from-text
    title: Command built by joining text
    cwe: 78
    severity: low
    precision: medium
    message: A value can add arguments, or through a shell whole commands.
    fix: Pass a fixed program and separate arguments to ProcessBuilder.
    language: kotlin
    pattern:
      - ".getRuntime().exec($JOINED, ...)"
      - ProcessBuilder("/sh$/", "-c", $JOINED)
    must_match: ProcessBuilder("sh", "-c", "ping -c 1 " + host).start()
    must_not_match: ProcessBuilder("ping", "-c", "1", host).start()

  - id: kotlin.any-host-name
    title: Host name check that always passes
    cwe: 297
    severity: high
    message: A certificate for any site is accepted for every site.
    fix: Remove the verifier.
    language: kotlin
    pattern: hostnameVerifier|HostnameVerifier { $A, $B -> true }
    must_match: val client = OkHttpClient.Builder().hostnameVerifier { _, _ -> true }.build()
    must_not_match: val client = OkHttpClient.Builder().certificatePinner(pins).build()

  - id: kotlin.weak-algorithm
    title: Broken cipher
    cwe: 327
    severity: medium
    message: DES, RC4 and ECB mode no longer protect anything.
    fix: Use AES/GCM/NoPadding.
    language: kotlin
    pattern: Cipher.getInstance("/(?i)^(DES|RC4|Blowfish|AES$|AES\/ECB)/")
    must_match: val cipher = Cipher.getInstance("AES/ECB/PKCS5Padding")
    must_not_match: val cipher = Cipher.getInstance("AES/GCM/NoPadding")
