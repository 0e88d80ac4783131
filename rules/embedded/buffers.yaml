version: 1
defaults:
  language: c
  sample_frame: "int handle(struct packet *packet, char *input, size_t length) {\n<<code>>\n}"
rules:
  - id: c.gets
    title: Line read without a limit
    cwe: 242
    severity: critical
    message: gets cannot know the buffer's size, so any long line overwrites memory.
    fix: Use fgets.
    pattern: gets($BUFFER)
    must_match: char line[80]; gets(line);
    must_not_match: char line[80]; fgets(line, sizeof line, stdin);

  - id: c.unbounded-copy
    title: String copied into a fixed buffer
    cwe: 120
    severity: high
    precision: medium
    message: A longer string overwrites what lies behind the buffer.
    fix: Use snprintf or strlcpy with the buffer's size.
    pattern: strcpy|strcat|wcscpy|wcscat|stpcpy($BUFFER, $DYNAMIC)
    function_has: char|wchar_t $BUFFER[$SIZE]
    function_lacks: strlen|wcslen|strnlen(
    must_match: char name[32]; strcpy(name, input);
    must_not_match:
      - char name[32]; strcpy(name, "none");
      - char name[32]; if (strlen(input) < sizeof name) strcpy(name, input);

  - id: c.unbounded-format
    title: String formatted into a stack buffer
    cwe: 121
    severity: high
    precision: medium
    message: A long argument overwrites the stack.
    fix: Use snprintf with the buffer's size.
    pattern: sprintf($BUFFER, "/%s/", ...)
    function_has: char $BUFFER[$SIZE];
    rewrite:
      from: '^sprintf\s*\(\s*(?<buffer>\w+)\s*,'
      to: "snprintf(${buffer}, sizeof ${buffer},"
    must_match: char path[64]; sprintf(path, "/data/%s", input);
    must_not_match: char path[64]; snprintf(path, sizeof path, "/data/%s", input);

  - id: c.unbounded-scan
    title: Word scanned without a width
    cwe: 120
    severity: high
    message: A long word overwrites what lies behind the buffer.
    fix: Give a width, as in %31s.
    pattern:
      - scanf("/(?<!%)%(s|\[)/", ...)
      - fscanf|sscanf($FROM, "/(?<!%)%(s|\[)/", ...)
    must_match: char word[32]; sscanf(input, "SET %s", word);
    must_not_match: char word[32]; sscanf(input, "SET %31s", word);

  - id: c.format-from-variable
    title: Variable used as a format string
    cwe: 134
    severity: high
    message: A % in it reads the stack, and %n writes to memory.
    fix: Pass it as the argument of "%s".
    pattern:
      - printf($DYNAMIC)
      - fprintf|dprintf|syslog($TO, $DYNAMIC)
    unless: '(?i)(fmt|format|usage)\w*\s*\)$|"\s*\)*$'
    rewrite:
      from: '(?<text>[\w.>\[\]-]+)\s*\)$'
      to: '"%s", ${text})'
    must_match:
      - printf(input);
      - syslog(LOG_ERR, packet->name);
    must_not_match: printf("%s", input);

  - id: c.size-of-source
    title: Copy limited by the source's size
    cwe: 806
    severity: high
    message: The limit says nothing about the destination, which overflows if it is smaller.
    fix: Limit by the destination's size.
    pattern: strncpy|strncat|strlcpy($BUFFER, $FROM, strlen($FROM) ...)
    function_has: char $BUFFER[$SIZE]
    function_lacks: if ($CHECK/strlen/)
    must_match: char name[32]; strncpy(name, input, strlen(input));
    must_not_match: char name[32]; strlcpy(name, input, sizeof name);

  - id: c.unterminated-copy
    title: Copy that may lack its terminator
    cwe: 170
    severity: medium
    precision: medium
    message: strncpy writes no NUL when the source fills the buffer, so later reads run past it.
    fix: Use strlcpy, or set the last byte to 0.
    pattern: strncpy($BUFFER, $DYNAMIC, sizeof($BUFFER))
    function_lacks: $BUFFER[...] =
    must_match: char name[32]; strncpy(name, input, sizeof(name)); puts(name);
    must_not_match: char name[32]; strncpy(name, input, sizeof(name)); name[31] = 0;

  - id: c.append-with-whole-size
    title: Append limited by the whole buffer's size
    cwe: 787
    severity: high
    message: strncat's limit counts the added characters, not what the buffer already holds.
    fix: Use strlcat or snprintf.
    pattern:
      - strncat($BUFFER, $FROM, sizeof($BUFFER))
      - strncat($BUFFER, $FROM, sizeof($BUFFER) - strlen($BUFFER))
    must_match: char path[64] = "/data/"; strncat(path, input, sizeof(path));
    must_not_match: char path[64] = "/data/"; strncat(path, input, sizeof(path) - strlen(path) - 1);

  - id: c.no-room-for-terminator
    title: Allocation without room for the terminator
    cwe: 131
    severity: high
    message: The string's final NUL lands one byte past the block.
    fix: Allocate strlen + 1, or use strdup.
    pattern: malloc(strlen($TEXT))
    function_has: strcpy($TO, $TEXT)
    rewrite:
      from: '\)\s*\)$'
      to: ") + 1)"
    must_match: char *copy = malloc(strlen(input)); if (copy) strcpy(copy, input);
    must_not_match: char *copy = malloc(strlen(input) + 1); if (copy) strcpy(copy, input);

  - id: c.size-of-pointer
    title: Size of a pointer used for its target
    cwe: 467
    severity: medium
    message: sizeof gives the pointer's few bytes, so most of the data is left out.
    fix: Use sizeof *pointer, or the length.
    pattern: memset|memcpy|memcmp|memmove($P, $VALUE, sizeof($P))
    function_has: $TYPE/^(struct |const )?\w+$/ *$P
    # An array of pointers, or an array of that name in another branch of the preprocessor.
    function_lacks:
      - $ELEMENT/^\w+$/ *$P[$COUNT]
      - $ELEMENT/^\w+$/ $P[$COUNT];
    must_match: memset(packet, 0, sizeof(packet));
    must_not_match:
      - memset(packet, 0, sizeof(*packet));
      - char *names[8]; memset(names, 0, sizeof(names));

  - id: c.index-one-past-end
    title: Write one past the end of an array
    cwe: 193
    severity: high
    message: The last valid index is one less than the size.
    fix: Subtract 1.
    pattern: $BUFFER[sizeof($BUFFER)] = $VALUE
    rewrite:
      from: '\)\s*\]'
      to: ") - 1]"
    must_match: char name[32]; name[sizeof(name)] = 0;
    must_not_match: char name[32]; name[sizeof(name) - 1] = 0;

  - id: c.loop-one-past-end
    title: Loop that includes the array's size
    cwe: 125
    severity: high
    message: Its last pass touches the element behind the array.
    fix: Compare with <.
    pattern: for (...; $I <= $SIZE; ...) $BODY
    containing: $ARRAY[$I]
    function_has: char|int|uint8_t|uint16_t|uint32_t|float|double $ARRAY[$SIZE]
    must_match: int sum = 0; int samples[16]; for (int i = 0; i <= 16; i++) sum += samples[i];
    must_not_match: int sum = 0; int samples[16]; for (int i = 0; i < 16; i++) sum += samples[i];

  - id: c.terminator-after-full-read
    title: Terminator written after a full read
    cwe: 193
    severity: high
    message: If the read fills the buffer, the NUL lands behind it.
    fix: Read one byte less than the size.
    pattern: $COUNT = read|recv($FROM, $BUFFER, sizeof($BUFFER), ...)
    followed_by: $BUFFER[$COUNT] =
    must_match: char data[256]; int n = read(fd, data, sizeof(data)); if (n > 0) data[n] = 0;
    must_not_match: char data[256]; int n = read(fd, data, sizeof(data) - 1); if (n > 0) data[n] = 0;

  - id: c.length-from-message
    title: Copy whose length comes from the message
    cwe: 130
    severity: high
    precision: medium
    message: The sender states the length, and nothing compares it with the buffer.
    fix: Check it against the destination's size and the bytes received.
    pattern: memcpy|memmove($TO, $FROM, $LENGTH/(?i)^(\w*(packet|pkt|msg|frame|hdr|header))(->|\.)\w*(len|length|size)$/)
    function_has: char|uint8_t $TO[$SIZE]
    function_lacks: if ($CHECK/(?i)len|size/)
    must_match: uint8_t body[64]; memcpy(body, packet->data, packet->length);
    must_not_match: uint8_t body[64]; if (packet->length > sizeof body) return -1; memcpy(body, packet->data, packet->length);

  - id: c.network-length-unchecked
    title: Length from the network used unchecked
    cwe: 805
    severity: high
    precision: medium
    message: The sender decides how many bytes are copied.
    fix: Compare it with both buffers' sizes first.
    pattern: $LENGTH = ntohs|ntohl|be16toh|be32toh|le16toh|le32toh(...)
    followed_by: memcpy|memmove|read|recv($A, $B, $LENGTH, ...)
    unless_between: if ($CHECK/[<>]/)
    must_match: uint16_t n = ntohs(packet->size); memcpy(reply, packet->data, n);
    must_not_match: uint16_t n = ntohs(packet->size); if (n > length) return -1; memcpy(reply, packet->data, n);

  - id: c.index-from-text
    title: Parsed number used as an index unchecked
    cwe: 129
    severity: high
    precision: medium
    message: The sender chooses which memory is read or written.
    fix: Check both bounds first.
    pattern: $INDEX = atoi|atol|strtol|strtoul|ntohs|ntohl(...)
    followed_by: $ARRAY[$INDEX]
    unless_between: if|assert|while (
    must_match: int slot = atoi(input); table[slot] = 1;
    must_not_match: int slot = atoi(input); if (slot < 0 || slot >= SLOTS) return -1; table[slot] = 1;

  - id: c.negative-index
    title: Signed index checked only from above
    cwe: 839
    severity: high
    precision: medium
    message: A negative number passes the check.
    fix: Also test for less than 0, or use an unsigned type.
    pattern: int $INDEX = atoi|strtol(...); if ($INDEX < $LIMIT!/^[01]$/) $BODY
    containing: $ARRAY[$INDEX]
    must_match: int slot = atoi(input); if (slot < SLOTS) table[slot] = 1;
    must_not_match: int slot = atoi(input); if (slot >= 0 && slot < SLOTS) table[slot] = 1;

  - id: c.empty-string-index
    title: Last character of a string that may be empty
    cwe: 124
    severity: medium
    precision: medium
    message: For an empty string the index is -1.
    fix: Use strcspn, or check the length.
    pattern: $TEXT[strlen($TEXT) - 1] = $VALUE
    function_lacks:
      - if ($CHECK/strlen|\[0\]|^\*/)
      # The text cannot be empty once a literal has been put in it.
      - strcat|strlcat|strncat|strcpy|strlcpy($TEXT, "/./", ...)
      - snprintf($TEXT, $SIZE, "/^[^%]/", ...)
    must_match: input[strlen(input) - 1] = 0;
    must_not_match:
      - input[strcspn(input, "\n")] = 0;
      - strcat(input, ","); input[strlen(input) - 1] = 0;

  - id: c.snprintf-result-as-offset
    title: snprintf's result added to an offset unchecked
    cwe: 823
    severity: medium
    precision: medium
    message: It returns the length that was wanted, so after a cut the offset is past the end and the room left wraps around.
    fix: Compare the result with the room left.
    pattern: $AT += snprintf($BUFFER + $AT, $SIZE - $AT, "/%s/", ...)
    function_lacks:
      - $AT >
      - $AT <
    must_match: used += snprintf(out + used, size - used, "%s,", input);
    must_not_match: if (used < size) used += snprintf(out + used, size - used, "%s,", input);

  - id: c.stack-allocation-from-input
    title: Stack allocation sized by input
    cwe: 789
    severity: medium
    precision: medium
    message: A large size moves the stack into other memory.
    fix: Use malloc, or a fixed limit.
    pattern: alloca($SIZE/strlen\(|->\w*(len|size)/)
    must_match: char *copy = alloca(strlen(input) + 1);
    must_not_match: char *copy = alloca(64);

  - id: c.path-buffer-too-small
    title: Path buffer smaller than PATH_MAX
    cwe: 785
    severity: high
    message: realpath writes up to PATH_MAX bytes.
    fix: Pass NULL, and free the result.
    pattern: realpath($PATH, $BUFFER)
    function_has: char $BUFFER[$SIZE/^\d{1,3}$/]
    must_match: char full[128]; realpath(input, full);
    must_not_match: char full[PATH_MAX]; realpath(input, full);

  - id: c.overlapping-format
    title: Buffer formatted into itself
    cwe: 475
    severity: medium
    message: Source and destination overlap, which is undefined behaviour.
    fix: Format into a second buffer.
    pattern: sprintf|snprintf($BUFFER, ..., "...", ..., $BUFFER, ...)
    must_match: snprintf(input, length, "%s/index", input);
    must_not_match: snprintf(path, length, "%s/index", input);

  - id: c.swapped-memset
    title: memset with its arguments swapped
    cwe: 683
    severity: medium
    message: A length of 0 clears nothing, so the old contents stay.
    fix: Write memset(buffer, 0, size).
    pattern: memset($BUFFER, $SIZE/sizeof|(?i:len|size)/, 0)
    must_match: memset(input, length, 0);
    must_not_match: memset(input, 0, length);

  - id: cpp.stream-into-array
    title: Stream read into a character array
    cwe: 120
    severity: medium
    precision: medium
    message: Before C++20, >> does not know the array's size.
    fix: Read into a std::string.
    pattern: cin >> $BUFFER
    function_has: char $BUFFER[$SIZE]
    must_match: char name[16]; std::cin >> name;
    must_not_match: std::string name; std::cin >> name;
