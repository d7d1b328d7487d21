package explain

// This file makes the notes that lead from an error back to the annotations.

import (
	"slices"

	"flowcc/rewrite/internal/ir"
	"flowcc/rewrite/internal/ir/violation"
	"flowcc/rewrite/internal/lang/annot"
	"flowcc/rewrite/internal/lang/policy"
	"flowcc/rewrite/internal/report"
)

// maxHops is the longest trail that is told, and maxHopsShown the longest in a short form. The middle of a longer one is left out.
const maxHops, maxHopsShown = violation.MaxHops, 8

// background leaves room for a few more notes, since a long trail is costly to copy.
func (r refusal) background() []report.Note {
	const room = 8
	hops := r.Trail
	if r.Way != nil {
		hops = slices.Concat(r.Way, r.Trail)
	}
	notes := make([]report.Note, 0, min(len(hops), maxHops)+room)
	site := &r.Site
	if r.Refused != nil {
		site = r.Refused
		notes = append(notes, report.Note{Kind: report.Hop, Pos: r.Pos(site.Body.Pos(site.At())), Message: "here it " + r.fateAt(site)})
	}
	notes = r.appendTrail(notes, hops)
	if r.ContextInsensitive {
		notes = append(notes, report.Note{Kind: report.Hop, Pos: r.Pos(r.Body.Pos(r.At())),
			Message: "labels reach so much of this program that calls were not told apart; release or wipe them nearer to where they start"})
	}
	add := func(by *ir.Annotation, message string) {
		if by != nil && !slices.ContainsFunc(notes, func(n report.Note) bool {
			return n.Pos.Tokens == nil && n.Pos.File == by.Pos.File && n.Pos.Line == by.Pos.Line
		}) {
			notes = append(notes, report.Note{Kind: report.Origin, Pos: posOf(by), Message: message})
		}
	}
	switch slot := site.Slot; {
	case r.Mismatch != nil:
		add(r.Mismatch.Function.By, quoted(r.Mismatch.Function.Name, "the function")+" is annotated here")
		add(r.Mismatch.Pointer.By, "the pointer is annotated here")
	case site.Use == violation.Passed && slot != nil && slot.Accepted != nil && slot.AcceptedBy != nil && (!slot.AcceptedBy.Pos.Builtin || r.Reason != policy.Leak):
		add(slot.AcceptedBy, r.destinationAt(site)+" takes: "+slot.Accepted.String())
	case r.Place != nil && r.Place.By != nil:
		add(r.Place.By, quoted(r.Place.Name, "the place")+" is labelled here")
	case r.Reason == policy.Unendorsed || r.Reason == policy.Alias:
		notes = r.appendTrail(notes, r.PlaceTrail)
	}
	return notes
}

// otherPaths are the ways of the labels that the notes do not follow.
func (r refusal) otherPaths() []report.Note {
	var notes []report.Note
	for _, other := range r.OtherTrails {
		for _, note := range r.trail(other.Hops) {
			note.Kind, note.Label, note.Detail = report.OtherPath, other.Label, true
			notes = append(notes, note)
		}
	}
	return notes
}

func (r refusal) trail(hops []violation.Hop) []report.Note { return r.appendTrail(nil, hops) }

func (r refusal) appendTrail(notes []report.Note, hops []violation.Hop) []report.Note {
	if len(hops) > maxHops {
		hops = slices.Concat(hops[:maxHops/2], hops[len(hops)-maxHops/2:])
	}
	shown := hopsThatMatter(hops)
	for i, hop := range hops {
		if hop.Kind != violation.Annotated {
			notes = append(notes, report.Note{Kind: report.Hop, Pos: r.Pos(hop.At), Message: hopText(hop), Detail: !shown[i]})
		} else if hop.By != nil {
			notes = append(notes, report.Note{Kind: report.Origin, Pos: posOf(hop.By), Message: annotationText(hop)})
		}
	}
	return notes
}

// hopsThatMatter picks those of a short form. The hops run from the error back to the annotation. Of a long way it
// keeps both ends and where the secret is put into a buffer, and then what is nearest to the annotation.
func hopsThatMatter(hops []violation.Hop) []bool {
	var named, copies []int
	for i, hop := range slices.Backward(hops) {
		if hop.Kind != violation.Annotated && (hop.Name != "" || !needsName(hop.Kind) || hop.Copies) {
			named = append(named, i)
		}
		if hop.Copies {
			copies = append(copies, i)
		}
	}
	ends := func(list []int, n int) []int {
		return slices.Concat(list[:min(n, len(list))], list[max(0, len(list)-1):])
	}
	calls := slices.DeleteFunc(slices.Clone(named), func(i int) bool { return hops[i].Kind != violation.PassedTo && hops[i].Kind != violation.WrittenBy })
	shown, count := make([]bool, len(hops)), 0
	for _, i := range slices.Concat(ends(named, 1), ends(copies, 3), calls, named) {
		if !shown[i] && count < maxHopsShown {
			shown[i] = true
			count++
		}
	}
	return shown
}

func needsName(kind violation.HopKind) bool {
	return kind == violation.StoredIn || kind == violation.WrittenBy || kind == violation.AliasOf || kind == violation.Steers
}

func annotationText(hop violation.Hop) string {
	switch {
	case hop.By.Kind == annot.Tag:
		return "it is declared to be a MAC or a tag here"
	case hop.By.Kind == annot.Classifies:
		return "'" + hop.Name + "' is declared to mark data as secret here"
	case hop.By.Kind == annot.Return && hop.Name != "":
		return "the result of '" + hop.Name + "' is labelled here"
	case hop.Name == "":
		return "its type is labelled here"
	}
	return "'" + hop.Name + "' is labelled here"
}

func hopText(hop violation.Hop) string {
	name, other := quoted(hop.Name, "the data behind a pointer"), quoted(hop.Other, "a function pointer")
	switch hop.Kind {
	case violation.StoredIn:
		return "it is stored in " + name + " here"
	case violation.ReturnedBy:
		return other + " returns it here"
	case violation.PassedTo:
		return "it is passed to " + other + " as " + quoted(hop.Name, "an argument") + " here"
	case violation.WrittenBy:
		return other + " writes it to " + name + " here"
	case violation.ResultOf, violation.Measured:
		return "it comes out of " + other + " here"
	case violation.AliasOf:
		return name + " shares its data with " + quoted(hop.Other, "a pointer") + " from here"
	case violation.AskedFor:
		return name + " gets the label because " + other + " asks for it here"
	case violation.Steers:
		return "this store to " + name + " depends on it"
	case violation.Branches:
		return "the branch on it is here"
	case violation.Calls:
		return other + " is called depending on it here"
	case violation.CalledFrom:
		return name + " is called from here"
	case violation.CopiedInto:
		return "on the same path, its data is copied into " + name + " here"
	case violation.Steps:
		return other + " moves " + name + " to this stage here"
	case violation.StepResult:
		return "it is the result of the step " + other + " here"
	}
	return other + " sets the endorsements of " + name + " here"
}
