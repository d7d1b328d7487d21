# Builds, tests, installs and packages flowcc. `make help` lists the targets.

PREFIX ?= /usr/local
DESTDIR ?=
FUZZTIME ?= 1m

# A source tarball has no commit. Asking git there could name that of a repository around it.
RELEASE = 0.1.0
COMMIT := $(if $(wildcard .git),$(shell git rev-parse --short HEAD 2>/dev/null))
VERSION = $(RELEASE)$(if $(COMMIT),+g$(COMMIT))

BINARY = bin/flowcc
SOURCES := go.mod go.sum Makefile $(shell find cmd wrap rewrite headers -name testdata -prune -o -print)

LINTER_VERSION = v2.15.0
LINTER = bin/tools/$(LINTER_VERSION)/golangci-lint

# The Debian packages that building flowcc needs, and those that its tests need.
BUILD_PACKAGES = gcc libc6-dev
TEST_PACKAGES = $(BUILD_PACKAGES) \
	g++ clang clang-19 clang-22 libclang-rt-dev gcc-arm-none-eabi libnewlib-dev \
	gcc-aarch64-linux-gnu libc6-dev-arm64-cross libcrypt-dev chromium \
	autoconf automake libtool cmake ninja-build meson pkgconf bear ccache distcc \
	libsodium-dev libssl-dev libmbedtls-dev libgnutls28-dev libgcrypt20-dev \
	libpam0g-dev libsqlite3-dev libcurl4-openssl-dev zlib1g-dev libstb-dev libxxhash-dev uthash-dev \
	libglib2.0-dev libdb-dev libuv1-dev \
	csmith libcsmith-dev sparse valgrind git graphviz jq man-db procps

# Paths reach the shell as variables, so that spaces and quotes in them stay text.
# So a leading ~, which dash and zsh leave in an argument, is expanded here.
override PREFIX := $(if $(filter ~/%,$(firstword $(PREFIX))),$(patsubst ~/%,$(HOME)/%,$(PREFIX)),$(PREFIX))
export PREFIX DESTDIR BINARY
ROOT = "$$DESTDIR$$PREFIX"

.PHONY: build demo test lint bench soak install uninstall dist clean help
.PHONY: build-packages test-packages linter

# Bear sees the real compile only through the dynamic C library, so the binary is not static.
build: ## build bin/flowcc
	CGO_ENABLED=1 go build -trimpath -buildvcs=false -ldflags '-s -w -X main.version=$(VERSION)' -o "$$BINARY" ./cmd/flowcc
	@touch "$$BINARY"

# With this rule `sudo make install` after `make` does not need Go on root's PATH.
bin/flowcc: $(SOURCES)
	@$(MAKE) --no-print-directory build

demo: build-packages ## set up, build, and catch a leak in an example
	@$(MAKE) --no-print-directory build
	@examples/first-leak/demo bin/flowcc

# With -trimpath, the tests share what the build has compiled.
test: test-packages ## install the Debian packages that the tests need, and run the tests
	go test -trimpath -timeout 20m ./...

# No -trimpath here: cgo's cached output would lead the linters to another checkout's files.
lint: $(LINTER) ## run gofmt, go vet and golangci-lint
	@files=$$(gofmt -l .) && test -z "$$files" || { echo "not formatted by gofmt: $$files" >&2; exit 1; }
	go vet ./...
	$(LINTER) run ./...

bench: test-packages ## measure flowcc beside the plain compiler; ROWS=small,build picks tables
	go run -trimpath ./integration/bench $(if $(ROWS),-rows $(ROWS))

soak: test-packages ## run the soundness tests at length, then each fuzz target for FUZZTIME
	FLOWCC_SOAK=1 go test -timeout 0 ./integration/soundness/...
	.ci/fuzz $(FUZZTIME)

install: bin/flowcc ## install under PREFIX, staged in DESTDIR
	install -D -m 755 bin/flowcc $(ROOT)/bin/flowcc
	install -D -m 644 headers/flowcc.h $(ROOT)/include/flowcc.h
	install -D -m 644 headers/flowcc.cmake $(ROOT)/share/flowcc/flowcc.cmake
	install -D -m 644 docs/flowcc.1 $(ROOT)/share/man/man1/flowcc.1

uninstall: ## remove what install put down
	rm -f $(ROOT)/bin/flowcc $(ROOT)/include/flowcc.h $(ROOT)/share/flowcc/flowcc.cmake $(ROOT)/share/man/man1/flowcc.1
	test ! -d $(ROOT)/share/flowcc || rmdir --ignore-fail-on-non-empty $(ROOT)/share/flowcc

dist: build ## make a tarball and a .deb in dist/
	.ci/package $(VERSION)

clean: ## remove bin/ and dist/
	rm -rf bin dist

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "%-10s %s\n", $$1, $$2 }' Makefile

build-packages:
	@.ci/install-packages $(BUILD_PACKAGES)

test-packages:
	@.ci/install-packages $(TEST_PACKAGES)

linter: $(LINTER)

# Installing by version keeps the linter's many dependencies out of go.mod.
$(LINTER):
	CGO_ENABLED=0 GOBIN="$$PWD/$(@D)" go install -trimpath -ldflags '-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINTER_VERSION)
