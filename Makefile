# `make` builds, `make demo` shows it running, `make test` tests it. See docs/dev/development.md.

VERSION := 1.2.0
BUILD ?= build
PREFIX ?= /usr/local
SYSCONFDIR ?= /etc
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

DAEMON_PACKAGES := libevent_core libserialport inih freetype2 libcjson libsystemd \
	libutf8proc fribidi libunibreak libqrencode zlib lua5.4
TOOL_PACKAGES := libpng libjpeg libwebp libwebpdemux libmosquitto
PACKAGES := $(DAEMON_PACKAGES) $(TOOL_PACKAGES)

# GPIOD_ROOT is an unpacked libgpiod to use in place of the system's.
ifdef GPIOD_ROOT
GPIOD_LIBDIR := $(abspath $(dir $(wildcard $(GPIOD_ROOT)/usr/lib/*/libgpiod.so)))
GPIOD_VERSION := $(shell sed -n 's/^Version: //p' $(GPIOD_LIBDIR)/pkgconfig/libgpiod.pc)
GPIOD_CFLAGS := -isystem $(GPIOD_ROOT)/usr/include
GPIOD_LIBS := -L$(GPIOD_LIBDIR) -Wl,-rpath,$(GPIOD_LIBDIR) -lgpiod
else
GPIOD_VERSION := $(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)
GPIOD_LIBS := -lgpiod
endif
UNUSED_GPIO := panels/bus/gpio_v$(if $(filter 1.%,$(GPIOD_VERSION)),2,1).c

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
	-Wundef -Wwrite-strings -Wno-unused-parameter $(if $(WERROR),-Werror)
PACKAGE_CFLAGS := $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null))
LARGE_FILES := $(if $(findstring 64,$(shell $(CC) -dumpmachine 2>/dev/null)),,-D_FILE_OFFSET_BITS=64)
SOURCE_FLAGS = -std=c11 -D_GNU_SOURCE $(LARGE_FILES) -DGLCDD_VERSION='"$(VERSION)"' \
	-I. $(PACKAGE_CFLAGS) $(WARNINGS)
SYSCONFDIR_FLAG = -DGLCDD_SYSCONFDIR='"$(SYSCONFDIR)"'
COMPILE = $(CC) $(SOURCE_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
LIBS := $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null) $(GPIOD_LIBS) -lgif -lnetpbm -lm -pthread
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -Wl,--as-needed $(LIBS)

# The kinds of file that the web page is made of.
EMBEDDED := html css js
files = $(sort $(wildcard $(foreach folder,$(1),$(addsuffix /$(2),$(folder) $(folder)/* $(folder)/*/* \
	$(folder)/*/*/*))))
objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(1)))

sources = $(filter-out %/main.c $(UNUSED_GPIO),$(foreach kind,c glyphs $(EMBEDDED),$(call files,$(1),*.$(kind))))
archives = $(patsubst %,$(BUILD)/lib%.a,$(1))

# One archive a layer, the highest first. The tests link them all.
TOOLS := glcdctl glcdd-mqtt
PROGRAMS := glcdd $(TOOLS)
LAYERS := $(TOOLS) daemon shared proto panels common
ARCHIVES := $(call archives,$(LAYERS))
SOURCES_glcdctl := $(call sources,tools/glcdctl)
SOURCES_glcdd-mqtt := $(call sources,tools/glcdd-mqtt)
# The part of daemon/ that the tools may use.
SHARED_FOLDERS := daemon/config daemon/fonts
SOURCES_shared := $(call sources,$(SHARED_FOLDERS))
SOURCES_daemon := $(filter-out $(SOURCES_shared),$(call sources,daemon))
SOURCES_proto := $(call sources,proto)
SOURCES_panels := $(call sources,panels)
SOURCES_common := $(call sources,common)
ALL_SOURCES := daemon/main.c $(TOOLS:%=tools/%/main.c) $(foreach layer,$(LAYERS),$(SOURCES_$(layer)))

# The layers that each may call.
BELOW_shared := proto panels common
BELOW_daemon := shared $(BELOW_shared)
BELOW_proto := common
BELOW_panels := common
LAYER_CHECKS := $(patsubst %,$(BUILD)/layers/%,daemon shared proto panels common)

.PHONY: all always clean demo libraries
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
MAKEFLAGS += --no-builtin-rules --no-print-directory

all: $(PROGRAMS:%=$(BUILD)/%) $(LAYER_CHECKS) $(BUILD)/layers/includes

$(BUILD)/glcdd: $(call objects,daemon/main.c) $(call archives,daemon $(BELOW_daemon))
	@echo "LD $@"
	@$(LINK)

$(TOOLS:%=$(BUILD)/%): $(BUILD)/%: $(BUILD)/obj/tools/%/main.o $$(call archives,$$* $(BELOW_daemon))
	@echo "LD $@"
	@$(LINK)

$(ARCHIVES): $(BUILD)/lib%.a: $$(call objects,$$(SOURCES_$$*)) $(BUILD)/sources
	@rm -f $@
	@$(AR) qcs $@ $(filter %.o,$^)

# Links the whole of a layer with only those below it, so that a call the wrong way is an error.
$(LAYER_CHECKS): $(BUILD)/layers/%: $$(call archives,$$* $$(BELOW_$$*))
	@mkdir -p $(@D)
	@echo 'int main(void) { return 0; }' | $(CC) $(CFLAGS) $(LDFLAGS) -o $@ -x c - -x none \
		-Wl,--whole-archive $< -Wl,--no-whole-archive $^ -Wl,--as-needed $(LIBS)

# A header can be used with no call, which the linker would not notice.
$(BUILD)/layers/includes: $(call files,$(TOOLS:%=tools/%) $(SHARED_FOLDERS),*.[ch])
	@! grep -Hn '^#include "daemon/' $^ | grep -vF $(SHARED_FOLDERS:%=-e '"%/') || \
		{ echo 'Of daemon/, these files may include only $(SHARED_FOLDERS).'; exit 1; }
	@mkdir -p $(@D) && touch $@

# These files change only when their text does, and whatever depends on them is then made again.
record = mkdir -p $(@D); text='$(subst ','\'',$(1))'; \
	printf '%s\n' "$$text" | cmp -s - $@ || printf '%s\n' "$$text" >$@

$(BUILD)/flags: always
	@$(call record,$(ALL_FLAGS))

$(BUILD)/sources: always
	@$(call record,$(ALL_SOURCES))

$(BUILD)/sysconfdir: always
	@$(call record,$(SYSCONFDIR))

$(BUILD)/obj/%.o: %.c $(BUILD)/flags | libraries
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE)

# The other objects are then the same for every libgpiod, which a compiler's cache can use.
$(BUILD)/obj/panels/bus/%.o $(BUILD)/obj/tests/unit/panels/bus/%.o: SOURCE_FLAGS += $(GPIOD_CFLAGS)

# Only these are compiled again for another PREFIX.
SYSCONFDIR_USERS := $(call objects,$(shell grep -lw CONFIG_DEFAULT_PATH $(filter %.c,$(ALL_SOURCES))))
$(SYSCONFDIR_USERS): SOURCE_FLAGS += $(SYSCONFDIR_FLAG)
$(SYSCONFDIR_USERS): $(BUILD)/sysconfdir

$(BUILD)/obj/%.o: $(BUILD)/generated/%.c $(BUILD)/flags
	@mkdir -p $(@D)
	@$(COMPILE)

$(BUILD)/generated/%.c: %.glyphs tools/build/glyphs.awk
	@mkdir -p $(@D)
	@awk -v name=$(notdir $*) -f tools/build/glyphs.awk $< >$@

# NAME.KIND becomes the string NAME_KIND. No two of these files may have one NAME.
embed = mkdir -p $(@D); { echo 'const unsigned char $(subst .,_,$(notdir $<))[] = {'; \
	od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g'; echo '0 };'; } >$@
$(foreach kind,$(EMBEDDED),$(eval $$(BUILD)/generated/%.c: %.$(kind) ; @$$(embed)))

libraries:
	@$(PKG_CONFIG) --exists --print-errors $(PACKAGES) $(if $(GPIOD_ROOT),,libgpiod) || \
		{ echo 'A library is missing: tools/build/install-deps build installs them all.'; exit 1; }

demo:
	@tools/build/install-deps build demo
	@$(MAKE) -s -j$$(nproc) all
	@tools/dev/demo $(BUILD)

clean:
	rm -rf $(BUILD)

include $(wildcard tests/*.mk tests/*/*.mk tools/*/*.mk tools/*/*/*.mk)
ALL_FLAGS := $(CC) $(SOURCE_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LIBS)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
