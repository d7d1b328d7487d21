// Package audit lists what the annotations ask to be believed, and what came of
// them: which releases had an effect, where secrets begin, and where they leave.
package audit

import (
	"strings"

	"flowcc/rewrite/internal/front/sema"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/report"
)

// Collect gathers the facts of a program.
func Collect(p *sema.Program) report.Facts {
	facts := report.Facts{Externals: externals(p), Sources: p.Untrusted || p.HasMarks}
	for _, line := range p.Lines {
		if line.Target != nil {
			facts.Targets = append(facts.Targets, report.Target{Name: line.Target.String(), Pos: line.Pos, Matched: line.Subjects != nil})
		}
		for _, subject := range line.Subjects {
			for name := range line.Mentions().All() {
				facts.Mentions = append(facts.Mentions, report.Mention{
					Name: name, Role: roleOf(line.Kind), Pos: line.Pos, Subject: mentioned(line.Kind, subject), Untrusted: line.Untrusted.Has(name),
				})
			}
			switch line.Kind {
			case annot.Cleans:
				facts.Trust = append(facts.Trust, report.Trust{Kind: report.Cleans, Pos: line.Pos, Subject: subject, Reason: line.Text})
			case annot.Allocator: // it takes any secret, whatever its body does
				facts.Trust = append(facts.Trust, report.Trust{Kind: report.TrustedFunction, Pos: line.Pos, Subject: subject, Reason: line.Kind.String()})
			}
		}
		if line.Releases() && line.Subjects != nil {
			facts.Trust = append(facts.Trust, escape(line))
		}
	}
	for _, o := range p.Globals() {
		if o.Class == sema.Func && p.ContractOf(o).At != nil {
			facts.Trust = append(facts.Trust, trusted(p, o))
		}
	}
	return facts
}

// mentioned names what a line is about. A reveal has no subject of its own.
func mentioned(kind annot.Kind, subject string) string {
	switch kind {
	case annot.RevealLength:
		return "its length"
	case annot.RevealEquality:
		return "what it equals"
	default:
		return subject
	}
}

func roleOf(kind annot.Kind) report.Role {
	switch kind {
	case annot.Param:
		return report.Accepts
	case annot.Declassify, annot.RevealLength, annot.RevealEquality:
		return report.Releases
	}
	return report.Starts
}

func escape(line *sema.Line) report.Trust {
	kinds := map[annot.Kind]report.TrustKind{
		annot.Declassify: report.Declassify, annot.Endorse: report.Endorse, annot.Ignore: report.Ignore, annot.IgnoreAll: report.IgnoreAll,
		annot.Disable: report.Disable, annot.RevealLength: report.RevealLength, annot.RevealEquality: report.RevealEquality,
	}
	t := report.Trust{Kind: kinds[line.Kind], Pos: line.Pos, Subject: line.Subjects[0], Names: line.Names.Names(), Reason: line.Reason}
	if !line.Sinks.Empty() {
		t.To = line.Sinks.Names()
	}
	t.IfStored = line.IfStored
	switch {
	case line.Kind.OnUnit():
		t.Subject = ""
	case line.Target != nil: // as the user wrote it, which may be a macro
		t.Subject, t.Callee = annot.Target{Name: line.Target.Name, Member: line.Target.Member}.String(), line.Target.Callee
		t.Writes, t.Reads = line.Target.Writes, line.Target.Reads
	}
	if line.AnyName {
		t.Names = append(t.Names, "any")
	} else if line.Kind == annot.Disable {
		t.Names = strings.Split(line.Options.String(), ", ")
	}
	for _, code := range line.Codes {
		t.Names = append(t.Names, code.String())
	}
	return t
}

func trusted(p *sema.Program, f *sema.Object) report.Trust {
	contract := p.ContractOf(f)
	// No check of the body proves what ensures promises. A parameter with a
	// label of its own keeps it in the body, and so takes no trust.
	believed, proves := false, true
	for _, slot := range append(contract.Slots(), contract.Result) {
		proves = proves && slot.Ensures == nil && slot.MarkAt == nil
		believed = believed || slot.Source || slot.Target || slot.Fills || slot.Ensures != nil || slot.MarkAt != nil ||
			slot.At != nil && slot.At.Kind == annot.Param || slot.Number == annot.Result && slot.Own.At != nil
	}
	return report.Trust{
		Kind: report.TrustedFunction, Pos: contract.At.Pos, Subject: f.Name, Names: contract.Mentions.Names(),
		Reason:  p.NotesOf(f.Notes, f.Type).String(),
		Checked: f.Def != nil && (!believed || proves && p.Options(f).Has(annot.Body)),
	}
}
