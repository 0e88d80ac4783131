version: 1
defaults:
  language: c
  sample_frame: "int handle(int fd, char *data, size_t length) {\n<<code>>\n}"
rules:
  - id: c.unsigned-error-check
    title: Error result kept in an unsigned variable
    cwe: 195
    severity: high
    message: "-1 becomes a huge length, and the test for less than 0 never holds."
    fix: Use ssize_t.
    pattern: size_t|unsigned|uint32_t $COUNT = read|recv|recvfrom|write|send(...)
    followed_by:
      - $COUNT < 0
      - $COUNT <= 0
    must_match: size_t n = read(fd, data, length); if (n < 0) return -1;
    must_not_match: ssize_t n = read(fd, data, length); if (n < 0) return -1;

  - id: c.overflow-check-removed
    title: Overflow test that relies on overflow
    cwe: 733
    severity: medium
    message: Signed and pointer overflow are undefined, so the compiler removes this test.
    fix: Compare with the limit before adding.
    pattern: if ($A + $B < $A)
    function_has:
      - int|long $A
      - char *$A
    function_lacks: unsigned $TYPE $A
    must_match: if (data + length < data) return -1;
    must_not_match: if (length > (size_t)(end - data)) return -1;

  - id: c.length-underflow
    title: Header's size subtracted from an unchecked length
    cwe: 191
    severity: high
    precision: medium
    message: For a short message the difference wraps around to a huge count.
    fix: Check that the length covers the header.
    pattern: memcpy|memmove($TO, $FROM, $LENGTH/(?i)^\w*(len|length)$/ - $HEADER/(?i)^sizeof|hdr|header/)
    function_lacks: if|assert|while ($CHECK/(?i)len/)
    must_match: memcpy(body, data + HEADER_SIZE, length - HEADER_SIZE);
    must_not_match: if (length < HEADER_SIZE) return -1; memcpy(body, data + HEADER_SIZE, length - HEADER_SIZE);

  - id: c.length-truncated
    title: Length kept in a small type and then checked
    cwe: 197
    severity: medium
    precision: medium
    message: A string of 256 or 65,536 characters more passes the check.
    fix: Use size_t.
    pattern: uint8_t|uint16_t|short|char $LENGTH = strlen(...); if ($CHECK/[<>]/)
    must_match: uint8_t n = strlen(data); if (n < 32) store(data);
    must_not_match: size_t n = strlen(data); if (n < 32) store(data);

  - id: c.widened-too-late
    title: Product widened after it is computed
    cwe: 190
    severity: medium
    precision: medium
    message: The multiplication is done in 32 bits, and has wrapped before the cast.
    fix: Cast one factor.
    pattern: '(uint64_t|int64_t)($A/^[a-z]\w*$/ * $B/^[a-z]\w*$/)'
    function_has: uint32_t|int|unsigned $A
    must_match: uint32_t blocks = count(); uint64_t bytes = (uint64_t)(blocks * size);
    must_not_match: uint32_t blocks = count(); uint64_t bytes = (uint64_t)blocks * size;

  - id: c.division-by-input
    title: Division by a parsed number
    cwe: 369
    severity: medium
    precision: medium
    message: A zero from the sender stops the program or resets the device.
    fix: Reject 0 first.
    pattern: $N = atoi|atol|strtol|strtoul|ntohs|ntohl(...)
    followed_by:
      - $A / $N
      - $A % $N
    unless_between:
      - if|assert (
      - $N ?
    must_match: int rate = atoi(data); return 1000 / rate;
    must_not_match: int rate = atoi(data); if (rate <= 0) return -1; return 1000 / rate;

  - id: c.endless-countdown
    title: Countdown on an unsigned variable
    cwe: 835
    severity: medium
    message: It is never below 0, so the loop wraps around and indexes far outside the data.
    fix: Write for (i = n; i-- > 0;).
    pattern: for (size_t|unsigned|uint8_t|uint16_t|uint32_t $I = $START; $I >= 0; ...)
    must_match: for (size_t i = length - 1; i >= 0; i--) data[i] = 0;
    must_not_match: for (int i = 9; i >= 0; i--) data[i] = 0;

  - id: c.assignment-in-check
    title: Assignment in a privilege check
    cwe: 481
    severity: high
    message: This sets the value instead of testing it.
    fix: Use ==.
    keywords: [uid, admin, auth, role, privilege]
    pattern: if ($NAME/(?i)(uid|admin|auth\w*|role|privilege\w*)$/ = $VALUE/^(\d+|true|[A-Z_]+)$/)
    must_match: if (session->is_admin = 1) unlock();
    must_not_match: if (session->is_admin == 1) unlock();

  - id: c.result-of-comparison-kept
    title: Comparison binds before the assignment
    cwe: 783
    severity: medium
    message: The variable gets 0 or 1, and not the length or the descriptor.
    fix: Put the assignment in parentheses.
    pattern:
      - if ($N = read|recv|open|socket|write(...) < 0)
      - if ($N = read|recv|open|socket|write(...) == -1)
    must_match: if (fd = open(data, O_RDONLY) < 0) return -1;
    must_not_match: if ((fd = open(data, O_RDONLY)) < 0) return -1;

  - id: c.unconditional-goto
    title: Second jump outside its if
    cwe: 483
    severity: high
    message: Without braces the second goto always runs, and skips the checks below.
    fix: Remove it, and use braces.
    # At the end of a block, or before a label, the second jump skips nothing.
    pattern: goto $LABEL; goto $LABEL; $NEXT!/^(\w+\s*:|case\b|\}|#)/
    must_match: "if (check(data)) goto fail; goto fail; verify(data); fail: return 0;"
    must_not_match:
      - "if (check(data)) goto fail; if (verify(data)) goto fail; fail: return 0;"
      - "if (data) { if (check(data)) goto done; goto done; } verify(data); done: return 0;"
      - "if (check(data)) goto done; goto done; retry: verify(data); done: return 0;"

  - id: c.prefix-password-check
    title: Secret compared only as far as the input goes
    cwe: 187
    severity: high
    message: An empty or short input matches.
    fix: Compare lengths too, in constant time.
    pattern:
      - strncmp|memcmp($SECRET/(?i)passw|secret|token|\bpin/, $INPUT/^[a-z]/, strlen($INPUT))
      - strncmp|memcmp($INPUT/^[a-z]/, $SECRET/(?i)passw|secret|token|\bpin/, strlen($INPUT))
    must_match: if (strncmp(stored_password, data, strlen(data)) == 0) unlock();
    must_not_match: if (strncmp(data, "GET ", strlen("GET ")) == 0) serve();
