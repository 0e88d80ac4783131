# Compiles tree-sitter, its grammars and the start-up hint. Keel.Syntax.csproj runs this and sets OUT.
OUT ?= ../artifacts/native
RUNTIME := node_modules/tree-sitter/vendor/tree-sitter/lib
# Each entry is a folder that holds src/parser.c, without its "node_modules/tree-sitter-" prefix.
GRAMMARS := c-sharp ruby typescript/typescript typescript/tsx cpp bash rust php/php python javascript java go
SCOPED_GRAMMARS := kotlin hcl

# Without the second option, position-independent code may not inline the runtime's own public functions.
CFLAGS := -O2 -fno-semantic-interposition -fPIC -std=c11 -D_DEFAULT_SOURCE -DNDEBUG -w
INSTALLED := node_modules/.package-lock.json

.PHONY: all libraries
.DELETE_ON_ERROR:

# The list of sources exists only after the install, so a second make reads it.
all: $(INSTALLED)
	@$(MAKE) --no-print-directory libraries

$(INSTALLED): package-lock.json
	npm ci --loglevel=error
	@touch $@

FOLDERS := $(SCOPED_GRAMMARS:%=@tree-sitter-grammars/tree-sitter-%) $(GRAMMARS:%=tree-sitter-%)
SOURCES := $(foreach folder,$(FOLDERS),$(wildcard node_modules/$(folder)/src/*.c)) $(RUNTIME)/src/lib.c
OBJECTS := $(SOURCES:node_modules/%.c=$(OUT)/obj/%.o)

libraries: $(OUT)/libkeel-syntax.a $(OUT)/libkeel-syntax.so $(OUT)/startup.o

$(OUT)/startup.o: startup.c
	@mkdir -p $(@D)
	$(CC) -O2 -fPIC -std=c11 -Wall -Werror -c $< -o $@

# The runtime repays more optimisation; the grammars are mostly tables.
$(OUT)/obj/tree-sitter/%.o: CFLAGS += -O3

$(OUT)/obj/%.o: node_modules/%.c $(INSTALLED) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -I$(<D) -I$(RUNTIME)/include -c $< -o $@

$(OUT)/libkeel-syntax.a: $(OBJECTS) Makefile
	rm -f $@
	$(AR) qcs $@ $(OBJECTS)

$(OUT)/libkeel-syntax.so: $(OBJECTS) Makefile
	$(CC) -shared -o $@ $(OBJECTS)
