// Command flowcc stands in for a C compiler, and refuses code in which labelled
// data flows where its annotations forbid.
package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"flowcc/headers"
	"flowcc/wrap"
)

// version is set by the linker.
var version = "devel"

// usageStatus is for a wrong setting or a wrong use of a subcommand.
const usageStatus = 2

func main() {
	explainCrashes()
	ctx := newInterruption(tuneCollector)
	ending := run(ctx, os.Args)
	ctx.release()
	os.Exit(ending.Finish(os.Stderr))
}

func run(ctx context.Context, argv []string) wrap.Ending {
	subcommand := ""
	// Under a compiler's name, every word is the compiler's.
	if len(argv) > 1 && !wrap.StandsIn(argv[0]) {
		subcommand = argv[1]
	}
	switch subcommand {
	case "help":
		return show(help)
	case "version":
		return show(fmt.Sprintf("flowcc %s\n", version))
	case "header":
		return show(headers.Shipped())
	}
	settings, err := readSettings(os.Getenv, os.Stderr)
	if err != nil {
		return end(err, usageStatus)
	}
	switch subcommand {
	case "init":
		return wrap.Ending{Status: wrap.Init(ctx, argv[2:], settings, os.Stdout, os.Stderr)}
	case "check":
		return wrap.Ending{Status: wrap.Check(ctx, argv[2:], settings, os.Stdout, os.Stderr)}
	case "audit":
		return wrap.Ending{Status: wrap.Audit(ctx, argv[2:], settings, os.Stdout, os.Stderr)}
	case "translate":
		return wrap.Ending{Status: wrap.Translate(ctx, argv[2:], settings, os.Stderr)}
	case "ir":
		return wrap.Ending{Status: wrap.PrintIR(ctx, argv[2:], settings, os.Stdout, os.Stderr)}
	case "cache":
		return wrap.Ending{Status: wrap.Cache(argv[2:], settings, os.Stdout, os.Stderr)}
	case "fingerprint":
		return end(wrap.Fingerprint(argv[2:], settings, os.Stdout), 1)
	}
	return wrap.Compile(ctx, argv, settings, os.Stdout, os.Stderr)
}

func show(text string) wrap.Ending {
	_, err := io.WriteString(os.Stdout, text)
	return end(err, 1)
}

// end reports err and ends with status, or ends well if err is nil.
func end(err error, status int) wrap.Ending {
	if err == nil {
		return wrap.Ending{}
	}
	wrap.Complain(os.Stderr, err)
	return wrap.Ending{Status: status}
}
