version: 1
defaults:
  language: go
rules:
  - id: go.ssh-any-host-key
    title: SSH host key accepted unseen
    cwe: 322
    severity: medium
    message: Whoever is on the path can pose as the server, and receives the credentials.
    fix: Use knownhosts.New or ssh.FixedHostKey.
    pattern: ssh.InsecureIgnoreHostKey()
    must_match: "config := &ssh.ClientConfig{HostKeyCallback: ssh.InsecureIgnoreHostKey()}"
    must_not_match: "config := &ssh.ClientConfig{HostKeyCallback: ssh.FixedHostKey(key)}"

  - id: go.world-writable
    title: File that everyone may write
    cwe: 732
    severity: medium
    message: Chmod ignores the umask, so any local user can replace what the file holds.
    fix: Use 0o600 or 0o755.
    pattern: os.Chmod($PATH, $MODE/^0o?[0-7][0-7][2367]$/)
    must_match: err := os.Chmod(path, 0777)
    must_not_match: err := os.Chmod(path, 0o600)

  - id: go.zip-slip
    title: Archive entry's name used as a path
    cwe: 23
    severity: high
    precision: medium
    message: An entry named with .. is written outside the target folder.
    fix: Check the name with filepath.IsLocal, or write through os.Root.
    narrows: path-traversal
    sources:
      - File.Name
      - Header.Name
      - Header.Linkname
      - Next.Name
      - Next.Linkname
    must_match: |
      <<go>>
      package unpack

      import (
          "archive/tar"
          "os"
      )

      func save(entry *tar.Header) {
          os.Create("/srv/" + entry.Name)
      }
    must_not_match: |
      <<go>>
      package unpack

      import (
          "archive/tar"
          "os"
          "path/filepath"
      )

      func save(entry *tar.Header) {
          if filepath.IsLocal(entry.Name) {
              os.Create("/srv/" + entry.Name)
          }
      }

  - id: go.decompression-bomb
    title: Request decompressed without a limit
    cwe: 409
    severity: medium
    precision: medium
    message: A few kilobytes can expand to gigabytes.
    fix: Read through io.LimitReader.
    pattern: gzip|zlib.NewReader($REQUEST/^(r|req|request|c\.Request)$/.Body)
    function_has: ".ReadAll|Copy("
    function_lacks: ".LimitReader|MaxBytesReader("
    must_match: func upload(w http.ResponseWriter, r *http.Request) { z, _ := gzip.NewReader(r.Body); data, _ := io.ReadAll(z); save(data) }
    must_not_match: func upload(w http.ResponseWriter, r *http.Request) { z, _ := gzip.NewReader(r.Body); data, _ := io.ReadAll(io.LimitReader(z, 1<<20)); save(data) }

  - id: go.narrowed-number
    title: Parsed number cut to a smaller type
    cwe: 681
    severity: medium
    precision: medium
    message: A large value wraps around, and can pass for another id or a small size.
    fix: Use strconv.ParseInt with the target's bit size.
    pattern: $N, $ERROR := strconv.Atoi(...)
    followed_by: int8|int16|int32|uint8|uint16|uint32($N)
    unless_between:
      - $N >
      - $N <
    must_match: func owner(s string) uint32 { id, _ := strconv.Atoi(s); return uint32(id) }
    must_not_match: func port(s string) uint16 { n, _ := strconv.Atoi(s); if n > 65535 || n < 0 { return 0 }; return uint16(n) }

  - id: go.jwt-unverified
    title: Token read without checking its signature
    cwe: 347
    severity: high
    precision: medium
    message: Anyone can make a token with whatever claims they like.
    fix: Use jwt.Parse with a key function and WithValidMethods.
    pattern:
      - ".ParseUnverified(...)"
      - jwt.UnsafeAllowNoneSignatureType
    file_lacks: ".Parse|ParseWithClaims("
    must_match: token, _, err := new(jwt.Parser).ParseUnverified(raw, jwt.MapClaims{})
    must_not_match: token, err := jwt.Parse(raw, keyOf, jwt.WithValidMethods([]string{"RS256"}))

  - id: go.zero-nonce
    title: Nonce left at zero
    cwe: 323
    severity: high
    message: Two messages under one nonce reveal the authentication key and each other's text.
    fix: Fill the nonce from crypto/rand.
    pattern: $NONCE := make([]byte, $AEAD.NonceSize())
    followed_by: ".Seal($OUT, $NONCE, ...)"
    unless_between:
      - ".Read|ReadFull|PutUint64|PutUint32("
      - copy(
    must_match: func seal(text []byte) []byte { nonce := make([]byte, gcm.NonceSize()); return gcm.Seal(nil, nonce, text, nil) }
    must_not_match: func seal(text []byte) []byte { nonce := make([]byte, gcm.NonceSize()); rand.Read(nonce); return gcm.Seal(nonce, nonce, text, nil) }

  - id: go.key-from-math-rand
    title: Key drawn from math/rand
    cwe: 338
    severity: high
    message: The generator is predictable, and with it the key.
    fix: Pass crypto/rand.Reader.
    pattern: rsa|ecdsa|ed25519.GenerateKey(..., rand.New(...), ...)
    must_match: key, err := rsa.GenerateKey(rand.New(rand.NewSource(time.Now().Unix())), 2048)
    must_not_match: key, err := rsa.GenerateKey(rand.Reader, 2048)

  - id: go.profiler-exposed
    title: Profiler on a public port
    cwe: 215
    severity: medium
    precision: medium
    message: Importing net/http/pprof adds pages to the default handler that reveal the command line and memory use, and can stall the process.
    fix: Serve the default handler on loopback only.
    pattern: http.ListenAndServe("/^(0\.0\.0\.0)?:\d+$/", nil)
    file_has: '_ "net/http/pprof"'
    must_match:
      - |
        import _ "net/http/pprof"
        func main() { http.ListenAndServe(":8080", nil) }
    must_not_match:
      - |
        import _ "net/http/pprof"
        func main() { http.ListenAndServe("127.0.0.1:6060", nil) }

  - id: go.password-result-ignored
    title: Password checked and the result dropped
    cwe: 252
    severity: critical
    message: A wrong password only yields an error, and nothing looks at it.
    fix: Test the error.
    pattern: bcrypt.CompareHashAndPassword(...)
    statement: true
    must_match: func login() { bcrypt.CompareHashAndPassword(hash, password); startSession() }
    must_not_match: func login() { if bcrypt.CompareHashAndPassword(hash, password) == nil { startSession() } }

  - id: go.shared-temporary-path
    title: Fixed name in the shared temporary folder
    cwe: 377
    severity: low
    precision: medium
    message: Another user can put a link there first, and so choose which file is written.
    fix: Use os.CreateTemp.
    pattern: os|ioutil.WriteFile|Create("/^\/(var\/)?tmp\//", ...)
    must_match: err := os.WriteFile("/tmp/report.json", data, 0o600)
    must_not_match: file, err := os.CreateTemp("", "report-*.json")

  - id: go.body-sniffed
    title: Input starts a body that has no content type
    cwe: 79
    severity: medium
    precision: medium
    message: Unless a content type is set elsewhere, the server sends a body that starts with a tag as HTML.
    fix: Set the Content-Type header before writing, or escape the input for HTML.
    sink: xss
    calls:
      - match: "{http.ResponseWriter,Context.Writer,Context.Response}.{Write,WriteString}"
        when:
          0: &starts-with-input
            starts_unknown: true
        unless:
          0: &with-tag
            matches: "<[a-zA-Z/!]"
          receiver: &typed
            type:
              starts_with:
                - NotHtml
                - Html
      - match:
          - fmt.{Fprint,Fprintf,Fprintln}
          - io.WriteString
        when:
          0:
            type:
              ends_with:
                - ResponseWriter
                - Context.Writer
                - Context.Response
          1:
            - *starts-with-input
            - starts_with: "%"
        unless:
          0: *typed
          1+: *with-tag
        at: 1+
    must_match: |
      <<go>>
      package echo

      import "net/http"

      func reply(w http.ResponseWriter, r *http.Request) {
          w.Write([]byte(r.FormValue("text")))
      }
    must_not_match: |
      <<go>>
      package echo

      import "net/http"

      func reply(w http.ResponseWriter, r *http.Request) {
          w.Header().Set("Content-Type", "text/plain")
          w.Write([]byte(r.FormValue("text")))
      }
