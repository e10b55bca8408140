# Every target does its own set-up. It needs Go, Python 3.11 or later, and make.

PYTHON ?= python3
VENV := .venv
TOOLS := $(CURDIR)/.cache/tools
GOLANGCI_VERSION := v2.15.0
GOLANGCI := $(TOOLS)/$(GOLANGCI_VERSION)/golangci-lint

export PATH := $(CURDIR)/$(VENV)/bin:$(PATH)

.PHONY: build lab venv test test-go test-python lint generate clean

build:
	go build -o bin/edgewise ./cmd/edgewise

lab: build $(VENV)/lab.installed
	bin/edgewise lab

venv: $(VENV)/test.installed

test: test-go test-python

test-go: venv
	go test -race ./...

test-python: build venv
	$(VENV)/bin/pytest

lint: venv $(GOLANGCI)
	go build ./...
	@unformatted=$$(git ls-files -co --exclude-standard '*.go' | xargs gofmt -l); \
		test -z "$$unformatted" || { echo "not gofmt-clean: $$unformatted"; exit 1; }
	$(GOLANGCI) run ./...
	$(VENV)/bin/ruff check .
	$(VENV)/bin/ruff format --check .
	$(VENV)/bin/mypy $$(git ls-files -co --exclude-standard '*.py' | grep -v -e '^tests/' -e /testdata/)

generate:
	go generate ./kernel/...

clean:
	rm -rf bin dist .cache $(VENV)

$(VENV)/bin/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/%.installed: requirements/%.txt requirements/lab.txt | $(VENV)/bin/python
	$(VENV)/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	touch $@

$(GOLANGCI):
	GOBIN=$(dir $@) go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
