# Builds, tests and installs flowcc.

BINARY = bin/flowcc

.PHONY: build
build:
	CGO_ENABLED=1 go build -trimpath -ldflags '-s -w' -o '$(BINARY)' ./cmd/flowcc
