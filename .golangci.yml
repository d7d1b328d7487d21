version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - misspell
    - nilerr
    - nolintlint
    - unconvert
    - unparam
    - wastedassign
    - zerologlint
  settings:
    depguard:
      rules:
        imports-run-one-way:
          files: ["**/rewrite/**", "**/headers/**"]
          deny:
            - pkg: flowcc/wrap
              desc: wrap imports rewrite and headers, not the other way
        rewrite-is-pure:
          files: ["**/rewrite/**", "!$test"]
          deny:
            - pkg: os
              desc: rewrite reads no file and starts no process
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
