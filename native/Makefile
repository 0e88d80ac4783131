# Compiles tree-sitter, its grammars and the start-up hint. Keel.Syntax.csproj runs this and sets OUT.
OUT ?= ../artifacts/native
RUNTIME := node_modules/tree-sitter/vendor/tree-sitter/lib
# Each entry is a folder that holds src/parser.c, without its "node_modules/tree-sitter-" prefix.
GRAMMARS := c-sharp ruby typescript/typescript typescript/tsx cpp bash rust php/php python javascript java go
SCOPED_GRAMMARS := kotlin hcl

SYSTEM ?= $(if $(filter Windows_NT,$(OS)),Windows,$(shell uname -s))
CFLAGS := -O2 -std=c11 -DNDEBUG -w
ARCHIVE = $(AR) qcs

ifeq ($(SYSTEM),Windows)
# Clang writes objects that Microsoft's linker takes, as the native compiler needs.
CC := clang
AR := llvm-ar
STATIC := $(OUT)/keel-syntax.lib
SHARED := $(OUT)/keel-syntax.dll
EXTRA := $(OUT)/keel-syntax.def
LINK = -shared $(if $(findstring mingw,$(CC)),$(EXTRA),-Xlinker -def:$(EXTRA))
else ifeq ($(SYSTEM),Darwin)
# Both processors, so that either binary can be published on either machine.
TARGETS := -arch x86_64 -arch arm64 -mmacosx-version-min=12.0
CFLAGS += $(TARGETS)
ARCHIVE = /usr/bin/libtool -static -o
STATIC := $(OUT)/libkeel-syntax.a
SHARED := $(OUT)/libkeel-syntax.dylib
LINK := -dynamiclib $(TARGETS)
else
# Without the first option, position-independent code may not inline the runtime's own public functions.
CFLAGS += -fno-semantic-interposition -fPIC -D_DEFAULT_SOURCE
STATIC := $(OUT)/libkeel-syntax.a
SHARED := $(OUT)/libkeel-syntax.so
EXTRA := $(OUT)/startup.o
LINK := -shared
endif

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

libraries: $(STATIC) $(SHARED) $(EXTRA)

$(OUT)/startup.o: startup.c
	@mkdir -p $(@D)
	$(CC) -O2 -fPIC -std=c11 -Wall -Werror -c $< -o $@

# The runtime repays more optimisation; the grammars are mostly tables.
$(OUT)/obj/tree-sitter/%.o: CFLAGS += -O3

$(OUT)/obj/%.o: node_modules/%.c $(INSTALLED) Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -I$(<D) -I$(RUNTIME)/include -c $< -o $@

# A DLL exports only what is listed. The grammars list themselves; these are the runtime's functions that Keel calls.
$(OUT)/keel-syntax.def: ../src/Keel.Syntax/TreeSitter.cs
	@mkdir -p $(@D)
	{ echo EXPORTS; sed -n 's/.* partial .* \(ts_[a-z0-9_]*\)(.*/\1/p' $< | sort -u; } >$@

$(STATIC): $(OBJECTS) Makefile
	rm -f $@
	$(ARCHIVE) $@ $(OBJECTS)

$(SHARED): $(OBJECTS) $(filter %.def,$(EXTRA)) Makefile
	$(CC) $(LINK) -o $@ $(OBJECTS)
