package wrap

// This file holds the findings of a compile or a link against the baseline.

import (
	"flowcc/wrap/internal/config/baseline"
	"flowcc/wrap/internal/config/projectfile"
	"flowcc/wrap/internal/diag"
	"flowcc/wrap/internal/toolchain/args"
)

// newAmong gives the findings that no baseline covers. It takes all those of one
// source or one link at once, since it counts them. A build with no finding never
// reads a baseline, and so none can break it.
func (c *call) newAmong(diagnostics []diag.Diagnostic) []diag.Diagnostic {
	ledger := baseline.NewLedger(c.settings.Policy)
	var fresh []diag.Diagnostic
	for i, known := range ledger.Cover(diagnostics) {
		if !known {
			fresh = append(fresh, diagnostics[i])
		}
	}
	if known := len(diagnostics) - len(fresh); known > 0 {
		c.settings.Log.Info().Int("findings", known).Msg("known from the baseline")
	}
	for _, path := range ledger.Foreign {
		c.report.warning(projectfile.ForeignWarning(path))
	}
	if err := ledger.Err(); err != nil {
		c.report.message("flowcc", severityIn(c.settings.Mode), err.Error())
	}
	return fresh
}

// warnOfForeignPolicy keeps a project file from being passed over in silence,
// as it is when a container's root builds another user's checkout.
func (c *call) warnOfForeignPolicy(source args.Source) {
	for _, path := range projectfile.PolicyOf("", source.Path).Foreign {
		if !c.policies.Has(path) {
			c.report.warning(projectfile.ForeignWarning(path))
		}
	}
}
