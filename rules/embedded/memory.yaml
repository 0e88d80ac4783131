version: 1
defaults:
  language: c
  sample_frame: "void *handle(struct node *node, size_t count) {\n<<code>>\n}"
rules:
  - id: c.use-after-free
    title: Memory used after it is freed
    cwe: 416
    severity: high
    message: The block may already hold someone else's data.
    fix: Finish with it before freeing it.
    pattern:
      - free|kfree|vPortFree($P);
      - delete $P;
    followed_by:
      - $P->
      - $P[
    unless_between:
      - $P = $OTHER
      - "&$P"
      - return $ANY;
      - goto|break|continue
      # A macro that loops over a list assigns its first argument.
      - "*FOREACH*|*foreach*|*for_each*|*FOR_EACH*($P, ...)"
    must_match: free(node); log_id(node->id);
    must_not_match:
      - struct node *next = node->next; free(node); node = next; log_id(node->id);
      - free(node); LIST_FOREACH(node, all, link) { log_id(node->id); }

  - id: c.double-free
    title: Memory freed twice
    cwe: 415
    severity: high
    message: This corrupts the allocator, often in a way that can be exploited.
    fix: Set the pointer to NULL after freeing it.
    # Two calls with the same text give two blocks.
    pattern: free|kfree|vPortFree($P!/\w\(|\+\+|--/);
    followed_by: free|kfree|vPortFree($P)
    unless_between:
      - $P = $OTHER
      - "&$P"
      - return|goto|break|continue
      - "*FOREACH*|*foreach*|*for_each*|*FOR_EACH*($P, ...)"
    must_match: free(node); if (count == 0) { free(node); }
    must_not_match:
      - free(node); node = NULL; free(node);
      - free(pop(node)); free(pop(node));

  - id: c.free-of-stack
    title: Stack memory freed
    cwe: 590
    severity: high
    message: The allocator takes it for one of its blocks, and corrupts itself.
    fix: Free only what malloc returned.
    pattern: free($BUFFER)
    function_has: char|int|uint8_t $BUFFER[$SIZE];
    must_match: char name[32]; free(name);
    must_not_match: char *name = malloc(32); free(name);

  - id: c.returns-stack-address
    title: Address of a local array returned
    cwe: 562
    severity: high
    message: The array is gone when the function returns.
    fix: Let the caller pass the buffer.
    pattern: return $BUFFER;
    function_has: char|uint8_t $BUFFER[$SIZE]
    function_lacks: static
    must_match: char name[32]; fill(name); return name;
    must_not_match: static char name[32]; fill(name); return name;

  - id: cpp.mismatched-delete
    title: Memory released in the wrong way
    cwe: 762
    severity: high
    message: new[], new and malloc each need their own counterpart, or the heap is corrupted.
    fix: Use a vector or unique_ptr.
    pattern: $P = new $TYPE[$COUNT]
    followed_by:
      - delete $P;
      - free($P)
    unless_between: $P = $OTHER
    must_match: char *data = new char[count]; fill(data); delete data;
    must_not_match: char *data = new char[count]; fill(data); delete[] data;

  - id: cpp.pointer-into-temporary
    title: Pointer into a temporary string
    cwe: 825
    severity: high
    message: The string is destroyed at the end of the statement.
    fix: Keep the string in a variable.
    pattern: char *$P = $TEMPORARY/(\.str\(\)|\.substr\(.*\)|to_string\(.*\)|^\(.*\+.*\))$/.c_str|data();
    must_match: const char *text = stream.str().c_str(); puts(text);
    must_not_match: std::string kept = stream.str(); const char *text = kept.c_str();

  - id: cpp.iterator-after-erase
    title: Iterator used after erase
    cwe: 672
    severity: high
    message: erase invalidates it, and the loop then advances it.
    fix: Assign erase's result to the iterator.
    pattern: $LIST.erase($IT);
    function_has: for (...; $IT != $LIST.end(); ++$IT)
    function_lacks: break|return
    statement: true
    must_match: for (auto it = items.begin(); it != items.end(); ++it) { if (it->done) items.erase(it); }
    must_not_match: for (auto it = items.begin(); it != items.end();) { if (it->done) it = items.erase(it); else ++it; }

  - id: c.allocation-unchecked
    title: Allocation used without a check
    cwe: 690
    severity: medium
    precision: medium
    message: Without memory protection, a write through NULL lands in the vector table or in registers.
    fix: Test the pointer first.
    pattern:
      - $P = malloc|calloc|pvPortMalloc|kmalloc(...); $P->$FIELD =
      - $P = malloc|pvPortMalloc|kmalloc(...); memcpy|memset|strcpy($P, ...)
    must_match: node = malloc(sizeof *node); node->next = NULL;
    must_not_match: node = malloc(sizeof *node); if (!node) return NULL; node->next = NULL;

  - id: c.null-dereference
    title: Pointer followed where it is NULL
    cwe: 476
    severity: high
    message: The right side runs only when the pointer is NULL.
    fix: Swap && and ||.
    pattern:
      - $P == NULL|nullptr && $P->
      - $P != NULL|nullptr || $P->
    must_match: if (node == NULL && node->next == NULL) return NULL;
    must_not_match: if (node == NULL || node->next == NULL) return NULL;

  - id: c.realloc-loses-block
    title: realloc's result overwrites the only pointer
    cwe: 401
    severity: low
    precision: medium
    message: If it fails, the old block can never be freed, which an attacker can repeat.
    fix: Assign to a second pointer first.
    pattern:
      - $P = realloc($P, ...); if (!$P) return
      - $P = realloc($P, ...); if ($P == NULL) return
    must_match: node = realloc(node, count); if (!node) return NULL;
    must_not_match: void *grown = realloc(node, count); if (!grown) return NULL;

  - id: c.size-overflow
    title: Allocation size multiplied from a message's count
    cwe: 680
    severity: high
    precision: medium
    message: The product can wrap around, so that a small block is filled with much data.
    fix: Use calloc, or check the count.
    pattern: malloc|kmalloc|pvPortMalloc($COUNT/(?i)(hdr|header|packet|pkt|msg)(->|\.)\w+$|^ntoh/ * sizeof(...), ...)
    function_lacks: if ($CHECK/[^-]>|</)
    must_match: items = malloc(header->count * sizeof(struct item));
    must_not_match: items = calloc(header->count, sizeof(struct item));

  - id: c.secret-not-wiped
    title: Wipe that the compiler may remove
    cwe: 14
    severity: medium
    message: A memset just before the memory is released has no visible effect, so it is optimised away and the secret stays.
    fix: Use explicit_bzero or memset_s.
    pattern:
      - memset($SECRET/(?i)key|passw|secret/, 0, ...); free($SECRET)
      - memset($SECRET/(?i)^\w*(key|passw|secret)\w*$/, 0, sizeof($SECRET)); return
    must_match: memset(password, 0, count); free(password);
    must_not_match: explicit_bzero(password, count); free(password);

  - id: c.writable-code
    title: Memory that is writable and executable
    cwe: 119
    severity: medium
    precision: medium
    message: Any overflow into it becomes running code.
    fix: Write it first, and then make it executable with mprotect.
    pattern: mmap|mprotect(..., $ACCESS/PROT_WRITE.*PROT_EXEC|PROT_EXEC.*PROT_WRITE/, ...)
    must_match: void *page = mmap(NULL, count, PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE, -1, 0);
    must_not_match: void *page = mmap(NULL, count, PROT_READ | PROT_WRITE, MAP_PRIVATE, -1, 0);

  - id: c.pointer-scaled-twice
    title: sizeof added to a typed pointer
    cwe: 468
    severity: medium
    precision: medium
    message: The addition is already scaled by the element's size, so the result lies far behind the data.
    fix: Add the number of elements.
    pattern: $P + sizeof(...)
    function_has: int|long|short|uint16_t|uint32_t|uint64_t *$P
    must_match: uint32_t *words = load(); return words + sizeof(uint32_t);
    must_not_match: uint8_t *bytes = load(); return bytes + sizeof(uint32_t);
