# Installing, the Debian package, and the package under a real systemd.

# The Debian that test-systemd builds the package on, and boots.
SUITE ?= trixie
SUITE_TREE = $(BUILD)/debian-$(SUITE)
SUITE_PACKAGES = $$(tools/build/install-deps --list build deb demo) lintian passwd systemd udev dbus \
	curl iproute2 mosquitto mosquitto-clients openssl
AS_ROOT = $(if $(filter 0,$(shell id -u)),,sudo --preserve-env=DEBIAN_MIRROR)

.PHONY: test-install test-deb test-systemd test-upgrade

test-install:
	@tools/build/install-deps build install
	@$(PYTEST) tests/system/test_install.py

test-deb:
	@tools/build/install-deps lintian
	@$(MAKE) deb
	@GLCDD_BUILD=$(BUILD) $(PYTEST) tests/system/test_deb.py

test-systemd: BOOTED_TESTS = $(addprefix tests/system/test_,systemd*.py other_machines.py)
# It needs the last release in git's history.
test-upgrade: BOOTED_TESTS = tests/system/test_upgrade.py

test-systemd test-upgrade:
	@tools/build/install-deps systemd
	@mkdir -p $(BUILD)
	@$(AS_ROOT) tests/system/debian-tree $(SUITE_TREE) $(SUITE) $(SUITE_PACKAGES)
	@$(AS_ROOT) env GLCDD_BUILD=$(BUILD) GLCDD_TREE=$(SUITE_TREE) $(PYTEST) $(BOOTED_TESTS)
