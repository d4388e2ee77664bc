# Cross builds, and the emulated Raspberry Pi. See README.md in this folder.

ARM_SYSTEMS := trixie-arm64 trixie-armhf
PI_SYSTEMS := trixie-arm64 bookworm-arm64
PI := $(BUILD)/pi
OLED := $(BUILD)/oled
SYSROOTS := $(abspath $(BUILD))/sysroots
TRIPLET_arm64 := aarch64-linux-gnu
TRIPLET_armhf := arm-linux-gnueabihf
# A Pi 3's core. The default one has pointer authentication, which is very slow to emulate.
QEMU_arm64 := qemu-aarch64 -cpu cortex-a53
QEMU_armhf := qemu-arm
# Debian 13's armhf libraries have a 64-bit time_t, which Debian 12's compiler does not assume.
ABI_trixie-armhf := -D_TIME_BITS=64

# In the rules below, the stem is a system: SUITE-ARCHITECTURE.
suite = $(firstword $(subst -, ,$*))
architecture = $(lastword $(subst -, ,$*))
triplet = $(TRIPLET_$(architecture))
sysroot = $(SYSROOTS)/$*
sysroot_libdir = $(sysroot)/usr/lib/$(triplet)

# The compiler would look in its own C library, if that is installed, before the sysroot's.
cross_cc = $(triplet)-gcc --sysroot=$(sysroot) $(ABI_$*) -nostdinc -iwithprefix include \
	-idirafter $(sysroot)/usr/include/$(triplet) -idirafter $(sysroot)/usr/include \
	-B$(sysroot_libdir) -Wl,-rpath-link,$(sysroot_libdir)
cross_pkg_config = PKG_CONFIG_PATH= PKG_CONFIG_SYSROOT_DIR=$(sysroot) \
	PKG_CONFIG_LIBDIR=$(sysroot_libdir)/pkgconfig:$(sysroot)/usr/lib/pkgconfig:$(sysroot)/usr/share/pkgconfig \
	pkg-config
cross = BUILD=$(BUILD)/$* WERROR=1 CFLAGS=-O2 CC='$(cross_cc)' AR=$(triplet)-ar \
	PKG_CONFIG='$(cross_pkg_config)'
emulated = GLCDD_EMULATED=1 FONTCONFIG_FILE=$(abspath tests/pi/fonts.conf) \
	XDG_CACHE_HOME=$(abspath $(BUILD)/$*)

.PHONY: test-arm test-pi test-oled initramfs

# fontconfig brings a few fonts along, which under qemu-user would hide this machine's.
$(SYSROOTS)/%/packages: tools/build/install-deps tools/build/debian-sysroot
	@echo "Fetching the libraries of $*"
	@rm -rf $(sysroot)
	@packages="$$(tools/build/install-deps --list libraries) libcmocka-dev" && \
		timeout 600 tools/build/debian-sysroot --with-depends $(sysroot) $(suite) $(architecture) \
		$$packages && rm -rf $(sysroot)/usr/share/fonts $(sysroot)/etc/fonts && echo $$packages >$@

cross-%: $(SYSROOTS)/%/packages
	@$(MAKE) $(cross) all

cross-tests-%: cross-%
	@$(MAKE) $(cross) unit-tests $(BUILD)/$*/tests/run-cases

# The log's last line is the exit status, since a test that crashes reports nothing.
emulated-tests-%: cross-tests-%
	@echo "Running the tests of $*"
	@{ $(emulated) $(MAKE) -k $(cross) RUNNER='timeout 900 $(QEMU_$(architecture)) -L $(sysroot)' \
		run-unit run-cases; echo "exit status $$?"; } >$(BUILD)/$*/tests.log 2>&1

test-arm:
	@tools/build/install-deps arm
	@$(MAKE) -s $(JOBS) $(ARM_SYSTEMS:%=emulated-tests-%)
	@awk -f tests/pi/tally.awk $(ARM_SYSTEMS:%=$(BUILD)/%/tests.log)

$(PI)/kernel: tests/pi/fetch-kernel
	@echo "Fetching the kernel"
	@timeout 600 tests/pi/fetch-kernel $(PI)

initramfs: $(PI)/kernel $(PI_SYSTEMS:%=cross-%)
	@tests/pi/pack-initramfs $(PI) $(BUILD) $(PI_SYSTEMS)

test-pi:
	@tools/build/install-deps pi
	@$(MAKE) -s $(JOBS) initramfs
	@GLCDD_BUILD=$(BUILD) $(PYTEST) --maxfail=3 --tb=short --ignore=tests/pi/oled tests/pi

$(OLED)/modules.cpio: tests/pi/oled/build-driver
	@echo "Building the kernel's ssd130x driver"
	@timeout 1200 tests/pi/oled/build-driver $(OLED)

test-oled:
	@tools/build/install-deps pi
	@$(MAKE) -s $(JOBS) PI_SYSTEMS=trixie-arm64 initramfs $(OLED)/modules.cpio
	@GLCDD_BUILD=$(BUILD) $(PYTEST) --maxfail=3 --tb=short tests/pi/oled
