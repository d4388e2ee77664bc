# `make install`, `make uninstall` and `make deb`. See docs/install.md.

# A private prefix keeps out of /etc, unless SYSCONFDIR is given.
ifeq ($(origin SYSCONFDIR)$(filter /usr /usr/local,$(PREFIX:/=)),file)
SYSCONFDIR := $(PREFIX)/etc
endif
BINDIR ?= $(PREFIX)/bin
LIBEXECDIR ?= $(PREFIX)/libexec
DATADIR ?= $(PREFIX)/share
UNITDIR ?= $(PREFIX)/lib/systemd/system
SYSUSERSDIR ?= $(PREFIX)/lib/sysusers.d
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
SCDOC ?= scdoc

PAGES := $(notdir $(basename $(wildcard man/*.scd)))
UNITS := glcdd.service glcdd.socket glcdd-mqtt.service
CONFIG := $(DESTDIR)$(SYSCONFDIR)/glcdd/glcdd.conf
SHARE := $(DESTDIR)$(DATADIR)/glcdd
DOC := $(DESTDIR)$(DATADIR)/doc/glcdd
COMPLETIONS := $(DESTDIR)$(DATADIR)/bash-completion/completions

page_path = "$(DESTDIR)$(DATADIR)/man/man$(subst .,,$(suffix $(1)))/$(1)"
put = install -D -m 644
config_is_unedited = cmp -s "$(CONFIG)" "$(SHARE)/conf/glcdd.conf"
relocate = sed -e 's|/usr/bin/|$(BINDIR)/|; s|/usr/libexec/|$(LIBEXECDIR)/|' \
	-e 's|/etc/glcdd|$(SYSCONFDIR)/glcdd|'

# $(call put_files,FILES,PART OF THEIR PATH TO DROP,FOLDER)
put_files = for file in $(1); do \
		[ -f $$file ] || continue; \
		if [ "$$(head -c 2 $$file | tr -d '\0')" = '\#!' ]; then mode=755; else mode=644; fi; \
		install -D -m $$mode $$file "$(3)/$${file\#$(2)}" || exit; \
	done

.PHONY: install install-config install-docs install-pages install-units uninstall deb

install: all install-config install-docs install-pages install-units
	@install -D -t "$(DESTDIR)$(BINDIR)" $(PROGRAMS:%=$(BUILD)/%)
	@$(put) tools/glcdctl/completion.bash "$(COMPLETIONS)/glcdctl"
	@$(foreach name,glcdd glcdd-mqtt,ln -sf glcdctl "$(COMPLETIONS)/$(name)" &&) true
	@echo "Installed in $(DESTDIR)$(PREFIX). $(DOC)/docs/install.md says how to start the service."

# With the configurations and examples, to which the docs lead.
install-docs:
	@$(call put_files,$(call files,conf,*),,$(SHARE))
	@$(call put_files,$(call files,tools/examples,*),tools/,$(SHARE))
	@$(call put_files,$(filter-out %.md,$(call files,docs,*)),,$(DOC))
	@for page in $(wildcard README.md) $(call files,docs,*.md); do \
		text=$$(awk -v share="$(DATADIR)/glcdd" -f tools/build/relocate-page.awk $$page) && \
		printf '%s\n' "$$text" | $(put) /dev/stdin "$(DOC)/$$page" || exit; \
	done

install-config: all
	@if [ ! -e "$(CONFIG)" ] && [ ! -L "$(CONFIG)" ] || $(config_is_unedited); then \
		$(put) conf/glcdd.conf "$(CONFIG)"; \
	else echo "Keeping your $(CONFIG)"; fi

# The line put first tells man that a page may have tables.
install-pages: all
	@command -v $(SCDOC) >/dev/null || \
		{ echo 'Leaving out the manual pages, which need scdoc.' >&2; exit; }; \
	$(foreach page,$(PAGES),text=$$($(SCDOC) <man/$(page).scd) && \
		printf '%s\n' "'\\\" t" "$$text" | \
		$(put) /dev/stdin $(call page_path,$(page)) &&) true

install-units: all
	@for unit in $(UNITS); do \
		$(relocate) systemd/$$unit | $(put) /dev/stdin "$(DESTDIR)$(UNITDIR)/$$unit" && \
		sed -f systemd/template.sed systemd/$$unit | $(relocate) | \
			$(put) /dev/stdin "$(DESTDIR)$(UNITDIR)/$${unit%.*}@.$${unit#*.}" || exit; \
	done
	@install -D systemd/reload "$(DESTDIR)$(LIBEXECDIR)/glcdd/reload"
	@$(put) systemd/glcdd.sysusers "$(DESTDIR)$(SYSUSERSDIR)/glcdd.conf"
	@$(put) systemd/60-glcdd.rules "$(DESTDIR)$(UDEVDIR)/60-glcdd.rules"

uninstall:
	@if $(config_is_unedited); then \
		rm "$(CONFIG)" && rmdir --ignore-fail-on-non-empty "$(DESTDIR)$(SYSCONFDIR)/glcdd"; \
	elif [ -e "$(CONFIG)" ]; then echo "Keeping your $(CONFIG)"; fi
	@rm -f $(foreach name,$(PROGRAMS),"$(DESTDIR)$(BINDIR)/$(name)" "$(COMPLETIONS)/$(name)") \
		$(foreach page,$(PAGES),$(call page_path,$(page))) \
		$(foreach unit,$(UNITS) $(subst .,@.,$(UNITS)),"$(DESTDIR)$(UNITDIR)/$(unit)") \
		"$(DESTDIR)$(SYSUSERSDIR)/glcdd.conf" "$(DESTDIR)$(UDEVDIR)/60-glcdd.rules"
	@rm -rf "$(SHARE)" "$(DOC)" "$(DESTDIR)$(LIBEXECDIR)/glcdd"

# From a copy, because debhelper writes into the source folder and the one above it.
# No package of debugging symbols is made, so none are compiled.
deb:
	@tools/build/install-deps build deb
	@rm -rf $(BUILD)/deb $(BUILD)/glcdd_*
	@mkdir -p $(BUILD)/deb
	@cp -a Makefile $(wildcard README.md) common conf daemon debian docs man panels proto systemd \
		tools $(BUILD)/deb
	@cd $(BUILD)/deb && env -u MAKEFLAGS -u MAKELEVEL -u BUILD -u PREFIX -u SYSCONFDIR \
		DEB_BUILD_OPTIONS="noautodbgsym $$DEB_BUILD_OPTIONS" DEB_CFLAGS_STRIP=-g \
		dpkg-buildpackage -b --no-sign
	@echo "Install it with: sudo apt install $$(realpath $(BUILD)/glcdd_*.deb)"
